// Runs once, before the package tests: packs the project as it stands, and installs the tarball.
import { cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { root } from '../../../scripts/run.mjs';
import { findProgram } from '../../browser/support/chromium.mjs';
import { NPM_INSTALL, sh } from './commands.ts';

/** A repository of the working tree, so that changes are tested before they are committed. */
async function snapshot(repository: string) {
  const listing = await sh(root, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of listing.split('\0').filter((file) => file && existsSync(path.join(root, file)))) {
    cpSync(path.join(root, file), path.join(repository, file));
  }
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  await sh(repository, [...git, 'init']);
  await sh(repository, [...git, 'add', '--all']);
  await sh(repository, [...git, 'commit', '--no-gpg-sign', '--no-verify', '--message', 'Snapshot']);
}

/** A PATH with no compiler on it. The last three are what git's own scripts call. */
function nodeOnlyPath(folder: string) {
  mkdirSync(folder);
  for (const name of ['node', 'npm', 'npx', 'sh', 'git', 'basename', 'sed', 'uname']) {
    symlinkSync(findProgram(name), path.join(folder, name));
  }
  return { PATH: folder };
}

export default async function setup(project) {
  const folder = mkdtempSync(path.join(tmpdir(), 'guardbar-package-'));
  const remove = () => rm(folder, { recursive: true });
  try {
    const [repository, installed] = ['repository', 'installed'].map((name) => path.join(folder, name));
    const nodeOnly = nodeOnlyPath(path.join(folder, 'bin'));
    await snapshot(repository);

    symlinkSync(path.join(root, 'node_modules'), path.join(repository, 'node_modules'));
    const packed = await sh(repository, ['npm', 'pack', '--pack-destination', folder], nodeOnly);
    const tarball = path.join(folder, packed.trim().split('\n').at(-1)!);

    mkdirSync(installed);
    writeFileSync(path.join(installed, 'package.json'), '{ "private": true, "type": "module" }');
    await sh(installed, [...NPM_INSTALL, tarball], nodeOnly);

    project.provide('package', { folder, repository, tarball, installed, nodeOnly });
    return remove;
  } catch (error) {
    await remove();
    throw error;
  }
}
