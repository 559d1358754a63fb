import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Without what `npm run` and vitest have set, which a user's shell would not have. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|config_local)|VITEST|NODE_(ENV|PATH)|GIT_DIR)/.test(name),
  ),
);

const env = { ...inherited, NO_COLOR: '1' };

/** A folder outside the checkout, in which commands run. */
export class Folder {
  constructor(readonly path: string) {
    mkdirSync(path, { recursive: true });
  }

  /** Gives what the command printed, or rejects with all of its output. */
  run(command: string, ...args: string[]): Promise<string> {
    return new Promise((resolve, reject) => {
      execFile(command, args, { cwd: this.path, env }, (error, stdout) =>
        error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout.trim()),
      );
    });
  }

  /** Runs a tool that is installed in this folder. */
  tool(name: string, ...args: string[]): Promise<string> {
    return this.run(join(this.path, 'node_modules/.bin', name), ...args);
  }

  install(...packages: string[]): Promise<string> {
    return this.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  }

  write(name: string, content: string): void {
    writeFileSync(join(this.path, name), content);
  }

  /** Copies those of `names` that exist in the folder `from`. */
  copy(from: string, names: readonly string[]): void {
    for (const name of names.filter((name) => existsSync(join(from, name)))) {
      cpSync(join(from, name), join(this.path, name), { recursive: true });
    }
  }
}
