/** A gzipped tar inside an age file, as a stream in both directions. */
import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { buffer, text as textOf } from "node:stream/consumers";
import { ReadableStream as NodeStream } from "node:stream/web";
import { promisify } from "node:util";
import { createGunzip, createGzip } from "node:zlib";
import { InputError } from "@empanel/intake";
import { messageOf } from "@empanel/transport";
import { Decrypter, Encrypter } from "age-encryption";
import { extract, pack } from "tar-stream";

/** Higher levels take twice the time, and save little more. */
const GZIP_LEVEL = 3;
/** The header of a file with a passphrase has about 150. */
const HEADER_BYTES = 1_000;

/** A file in the archive. Tar gives a file's size first, so each is small enough to hold. */
export interface Member {
  name: string;
  text: string;
}

/** Whoever reads the last stream gets the error. */
const ignore = (): void => undefined;

/** `Readable.toWeb` of Node 20 would queue thousands of chunks. */
const webStream = (bytes: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> =>
  NodeStream.from(bytes) as unknown as ReadableStream<Uint8Array>;

export async function* sealArchive(members: AsyncIterable<Member>, passphrase: string): AsyncIterable<Uint8Array> {
  const tar = pack();
  const add = promisify<{ name: string; mode: number }, string>(tar.entry.bind(tar));
  async function fill(): Promise<void> {
    for await (const { name, text } of members) await add({ name, mode: 0o600 }, text);
    tar.finalize();
  }
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  const zipped = pipeline(Readable.from(tar, { objectMode: false }), createGzip({ level: GZIP_LEVEL }), ignore);
  const sealed = await encrypter.encrypt(webStream(zipped));
  fill().catch((error: Error) => tar.destroy(error));
  yield* sealed;
}

function faultOf(file: string, error: unknown): InputError {
  const message = /no identity matched/.test(messageOf(error))
    ? "the passphrase in EMPANEL_BACKUP_PASSPHRASE does not open it"
    : `the backup is cut short or damaged (${messageOf(error)}); use a whole copy`;
  return new InputError([{ file, message }]);
}

/**
 * Stretches the passphrase once, and gives a way to read the members any number of times. Any fault of the file is an
 * `InputError`, and a missing end shows only after the last member.
 */
export async function openArchive(file: string, passphrase: string): Promise<() => AsyncIterable<Member>> {
  const [byPassphrase, byKey] = [new Decrypter(), new Decrypter()];
  byPassphrase.addPassphrase(passphrase);
  const fileKey = await byPassphrase
    .decryptHeader(await buffer(createReadStream(file, { end: HEADER_BYTES })))
    .catch((error: unknown) => Promise.reject(faultOf(file, error)));
  byKey.addIdentity({ unwrapFileKey: () => fileKey });
  return async function* () {
    try {
      const zipped = await byKey.decrypt(webStream(createReadStream(file)));
      const tar = extract();
      pipeline(zipped, createGunzip(), tar as unknown as NodeJS.WritableStream, ignore);
      for await (const entry of tar) yield { name: entry.header.name, text: await textOf(entry) };
    } catch (error) {
      throw faultOf(file, error);
    }
  };
}
