/**
 * npm runs `prepare` when it packs this project or installs it from git, which need dist/, and also when it
 * installs this project's own dependencies, which does not.
 */
import { realpathSync } from 'node:fs';
import { ROOT } from './run.js';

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
  await import('./install-packages.js');
  await import('./build.js');
}
