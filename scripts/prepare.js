/**
 * npm runs `prepare` when it packs this project or installs it from git, which need dist/, and also when it
 * installs this project's own dependencies, which does not.
 */
import { realpathSync } from 'node:fs';
import { attempt, ROOT } from './run.js';

const { npm_command, npm_config_local_prefix, npm_config_global } = process.env;
const installsOwnDependencies =
  ['ci', 'install'].includes(npm_command) &&
  npm_config_global !== 'true' &&
  npm_config_local_prefix !== undefined &&
  realpathSync(npm_config_local_prefix) === realpathSync(ROOT);

if (!installsOwnDependencies) {
  // npm hands its settings down to scripts. Those of an outer install must not steer the inner one.
  for (const setting of ['global', 'prefix', 'dry_run'])
    Reflect.deleteProperty(process.env, `npm_config_${setting}`);
  for (const script of ['scripts/install-packages.js', 'scripts/build.js']) {
    // Standard output stays npm's, because `npm pack` is often read by a script.
    if (!attempt(process.execPath, [script], { stdio: ['ignore', process.stderr, process.stderr] }))
      process.exit(1);
  }
}
