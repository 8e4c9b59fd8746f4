export { choicesIn } from "./from-events.ts";
export { FEWEST_CHOICES, type Learned, learn } from "./learn.ts";
export type { Choices } from "./logit.ts";
export { type ChoiceRecorder, choiceRecorder } from "./recorder.ts";
export { tasteSentence, validationTable, weightTable } from "./tables.ts";
