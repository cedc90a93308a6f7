import * as v from 'valibot';
import { ADDED_IN_VERSION_2 } from '../settings.js';
import { TillError } from '../till-error.js';
import { type Backup, backupSchema, backupSchemaOfVersion2, integer } from './backup-schema.js';
import { FORMAT_VERSION } from './database.js';
import { billInVersion3, countInVersion3 } from './migrations.js';

const FORMAT = 'guardbar-checkout-backup';
/** About the longest string that browsers can parse. */
const MAX_BACKUP_BYTES = 500 * 1024 * 1024;

export function backupFile(backup: Backup): Blob {
  return new Blob([JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...backup })], {
    type: 'application/json',
  });
}

const damaged = (where: string): TillError =>
  new TillError(`This backup is damaged (${where}). Nothing was changed. Try an earlier backup.`);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.slice(0, 100).includes(FORMAT)) throw damaged('it is cut short or garbled');
    return undefined;
  }
}

/** Version 2 only adds to version 1. */
function fromVersion1(backup: object): object {
  const { settings } = backup as { settings?: object };
  return { ...backup, settings: { ...settings, ...ADDED_IN_VERSION_2 }, cashCounts: [] };
}

function checked<Output>(schema: v.GenericSchema<unknown, Output>, json: object): Output {
  const parsed = v.safeParse(schema, json, { abortEarly: true });
  if (!parsed.success) throw damaged(`at ${v.getDotPath(parsed.issues[0])}`);
  return parsed.output;
}

function fromVersion2(json: object): Backup {
  const backup = checked(backupSchemaOfVersion2, json);
  return {
    ...backup,
    bill: billInVersion3(backup.bill, backup.settings.weightUnit),
    cashCounts: backup.cashCounts.map((count) => countInVersion3(count, backup.lastBillNumber)),
  };
}

/** Checks all of the file before any of it is used. */
export async function parseBackup(file: Blob): Promise<Backup> {
  const json = file.size > MAX_BACKUP_BYTES ? undefined : parseJson(await file.text());
  if (!v.is(v.object({ format: v.literal(FORMAT), version: integer(1) }), json)) {
    throw new TillError(
      'This is not a backup of the till. Backups are named like checkout-backup-2025-03-09.json.',
    );
  }
  if (json.version > FORMAT_VERSION) {
    throw new TillError('This backup is from a newer version of the till. Update the till, then restore it.');
  }
  const backup =
    json.version < 3
      ? fromVersion2(json.version < 2 ? fromVersion1(json) : json)
      : checked(backupSchema, json);
  const numbers = new Set(backup.sales.map(({ number }) => number));
  if (
    numbers.size < backup.sales.length ||
    backup.sales.some(
      ({ number, reverses }) => number > backup.lastBillNumber || (reverses && !numbers.has(reverses.number)),
    )
  ) {
    throw damaged('its bill numbers do not agree');
  }
  return backup;
}
