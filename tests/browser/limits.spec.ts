/** What the page asks of a graphics driver, and what it does when the driver is slow or refuses. */
import { expect } from '@playwright/test';
import { octet } from '../../bench/frames/designs.ts';
import { test } from './app-page.ts';

const atRest = (page) =>
  expect(page.locator('canvas')).toHaveAttribute('aria-busy', 'false', { timeout: 120_000 });

test.describe('on a 5K display', () => {
  test.use({ viewport: { width: 2560, height: 1440 }, deviceScaleFactor: 2, draws: false });

  /** Counts the bytes of all textures and renderbuffers, as the page allocates and deletes them. */
  function countMemory() {
    const gl = WebGL2RenderingContext;
    const bytesOf = { [gl.RGBA32UI]: 16, [gl.RGBA16F]: 8, [gl.RG8]: 2 };
    const held = new Map();
    const memory = (window.memory = { now: 0, peak: 0 });
    function count(object, bytes) {
      held.set(object, bytes);
      memory.now = [...held.values()].reduce((sum, bytes) => sum + bytes, 0);
      memory.peak = Math.max(memory.peak, memory.now);
    }
    function watch(name, listener) {
      const original = gl.prototype[name];
      gl.prototype[name] = function (...inputs) {
        listener(this, ...inputs);
        return original.apply(this, inputs);
      };
    }
    const allocate = (context, binding, format, width, height) =>
      count(context.getParameter(binding), (bytesOf[format] ?? 4) * width * height);
    for (const name of ['texImage2D', 'texStorage2D'])
      watch(name, (context, _target, _level, ...size) => allocate(context, gl.TEXTURE_BINDING_2D, ...size));
    watch('renderbufferStorage', (context, _target, ...size) =>
      allocate(context, gl.RENDERBUFFER_BINDING, ...size),
    );
    for (const name of ['deleteTexture', 'deleteRenderbuffer'])
      watch(name, (_context, object) => count(object, 0));
  }

  test('render targets stay under 300 MB, and shrink after lost contexts', async ({ page, app }) => {
    const memory = () => page.evaluate(() => window.memory);
    await page.addInitScript(countMemory);
    await app.visit();
    await atRest(page);
    await app.button('Display').click();
    await page.getByRole('radio', { name: 'Radius', exact: true }).last().check();
    await page.keyboard.press('Escape');
    await expect.poll(async () => (await memory()).now).toBeGreaterThan(26 * 8e6);
    await atRest(page);
    const full = await memory();
    expect(full.peak).toBeLessThan(300e6);

    for (let loss = 0; loss < 3; loss++) {
      await page.locator('canvas').evaluate((canvas) => {
        canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
        canvas.removeAttribute('aria-busy');
      });
      await atRest(page);
    }
    expect((await memory()).now).toBeLessThan(full.now / 4);
  });
});

test.describe('draws', () => {
  test.use({ viewport: { width: 700, height: 500 } });

  test('are small before any ray has been slow, if the lattice has long channels', async ({ page, app }) => {
    await page.addInitScript(() => {
      const { scissor } = WebGL2RenderingContext.prototype;
      const { drawArrays } = WebGL2RenderingContext.prototype;
      let area = 0;
      window.largestTrace = 0;
      WebGL2RenderingContext.prototype.scissor = function (x, y, width, height) {
        area = width * height;
        scissor.call(this, x, y, width, height);
      };
      WebGL2RenderingContext.prototype.drawArrays = function (...range) {
        const traces = this.getUniformLocation(this.getParameter(this.CURRENT_PROGRAM), 'layerTexels');
        if (traces) window.largestTrace = Math.max(window.largestTrace, area);
        drawArrays.apply(this, range);
      };
    });
    await app.visit();
    await atRest(page);
    const forOneCell = await page.evaluate(() => window.largestTrace);
    await app.open(octet(100));
    await expect(page.getByText('4,060,301 hubs')).toBeVisible();
    await page.evaluate(() => (window.largestTrace = 0));
    await atRest(page);
    const forMillion = await page.evaluate(() => window.largestTrace);
    expect(forMillion).toBeGreaterThan(0);
    expect(forMillion).toBeLessThan(forOneCell / 2);
  });
});

test.describe('shaders', () => {
  test.use({ viewport: { width: 900, height: 520 }, draws: false });

  /** Spoils every shader that has this text. */
  function breakShader(text) {
    const { shaderSource } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
      shaderSource.call(this, shader, source.includes(text) ? `${source}\nnonsense;` : source);
    };
  }

  test('a refused one gives a message, and the design can still be saved', async ({ page, app }) => {
    await page.addInitScript(breakShader, 'searchPastChannels');
    await app.visit();
    await expect(app.alert).toContainText(/could not be drawn.*driver refused a shader.*nonsense/);
    expect((await app.save()).version).toBe(1);
  });

  test('if only that for shadows is refused, the lattice is drawn without them', async ({ page, app }) => {
    await page.addInitScript(breakShader, 'LAMP_RADIUS');
    await app.visit();
    await expect(app.alert).toContainText('drawn without shadows');
    await atRest(page);
    const { width } = await page.locator('canvas').boundingBox();
    expect((await app.screenshot()).width).toBe(width);
  });

  test('a slow compiler is announced, and is asked nothing that would block the page', async ({
    page,
    app,
  }) => {
    await page.addInitScript(() => {
      const { prototype } = WebGL2RenderingContext;
      Object.assign(window, { isCompiled: false, blockingCalls: [] });
      const { getSyncParameter } = prototype;
      prototype.getSyncParameter = function (...inputs) {
        return window.isCompiled ? getSyncParameter.apply(this, inputs) : this.UNSIGNALED;
      };
      const COMPLETION_STATUS = 0x91b1;
      for (const name of ['getProgramParameter', 'getProgramInfoLog', 'getShaderInfoLog', 'useProgram']) {
        const original = prototype[name];
        prototype[name] = function (...inputs) {
          if (!window.isCompiled && inputs[1] !== COMPLETION_STATUS) window.blockingCalls.push(name);
          return original.apply(this, inputs);
        };
      }
    });
    await app.visit();
    await expect(page.getByText('Compiling shaders…')).toBeVisible();
    await expect(page.locator('canvas')).toHaveAttribute('aria-busy', 'true');
    await app.sliders.first().press('ArrowLeft');
    expect((await app.save()).fillets.pairs).toHaveLength(1);
    expect(await page.evaluate(() => window.blockingCalls)).toEqual([]);

    await page.evaluate(() => (window.isCompiled = true));
    await atRest(page);
    await expect(page.getByText('Compiling shaders…')).toBeHidden();
  });
});
