/** The parts of inkjs's runtime that this folder uses. Its modules import one another in a ring, which Story must enter. */

// biome-ignore-all assist/source/organizeImports: the order matters
export { Story as InkStory } from "inkjs/engine/Story";
export { ChoicePoint } from "inkjs/engine/ChoicePoint";
export { Container } from "inkjs/engine/Container";
export { ControlCommand } from "inkjs/engine/ControlCommand";
export { Divert } from "inkjs/engine/Divert";
export { InkList } from "inkjs/engine/InkList";
export { JsonSerialisation } from "inkjs/engine/JsonSerialisation";
export { NativeFunctionCall } from "inkjs/engine/NativeFunctionCall";
export { Path } from "inkjs/engine/Path";
export { PushPopType } from "inkjs/engine/PushPop";
export { SimpleJson } from "inkjs/engine/SimpleJson";
export { DivertTargetValue, FloatValue, IntValue, ListValue, StringValue } from "inkjs/engine/Value";
export { Value as InkValue, VariablePointerValue } from "inkjs/engine/Value";
export { VariableAssignment } from "inkjs/engine/VariableAssignment";
export { VariableReference } from "inkjs/engine/VariableReference";
export type { Choice } from "inkjs/engine/Choice";
export type { InkObject } from "inkjs/engine/Object";
