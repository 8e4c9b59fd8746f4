/** Patients' names and contact details, encrypted and kept apart from the log (promise 12). */
export { openDirectory } from "./directory.ts";
export { lockedFromBackup, type OwnKey, unlockedForBackup } from "./keyring.ts";
export { KeyError, type Keyring } from "./keys.ts";
export { type Contacts, type Directory, NO_CONTACTS } from "./ports.ts";
export { createSearch, type Found } from "./search/search.ts";
export type { Entry } from "./shelf.ts";
