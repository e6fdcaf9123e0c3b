// What passes between the page and its worker. The C# records of the same names say what each member means.

export interface Shape {
  sheet: string;
  problem: string;
  format: string;
  separator: string;
  encoding: string;
  transpose: boolean;
  noHeadings: boolean;
}

export interface LimitRow {
  column: string;
  atLeast: string;
  atMost: string;
}

export interface QuotaRow extends LimitRow {
  text: string;
}

export interface FilterRow {
  column: string;
  sign: string;
  text: string;
}

export interface SizeRow {
  column: string;
  size: string;
}

export interface ContainerRow {
  sizes: SizeRow[];
  name: string;
  cost: string;
  available: string;
}

/** The choices that have one control each. */
export interface SingleChoices {
  nameColumn: string;
  decimalMark: string;
  emptyAsZero: boolean;
  skipBadRows: boolean;
  job: "Choose" | "Pack";
  aim: "Highest" | "Lowest" | "Nearest" | "Exactly";
  valueColumn: string;
  target: string;
  each: "AsInFile" | "Once" | "UpTo" | "ByColumn";
  eachMost: string;
  eachColumn: string;
  lot: string;
  leastUnits: string;
  mostUnits: string;
  leastTypes: string;
  mostTypes: string;
  mostGroups: string;
  slotsColumn: string;
  slots: string;
  requiresColumn: string;
  excludesColumn: string;
  plans: string;
  differ: string;
  loadColumn: string;
  quantityColumn: string;
  kerf: string;
  kerfColumn: string;
  typesInEach: string;
  groupsInEach: string;
}

export interface Choices extends SingleChoices {
  basis: Stated;
  isGuessed: boolean;
  shape: Shape;
  limits: LimitRow[];
  quotas: QuotaRow[];
  filters: FilterRow[];
  containers: ContainerRow[];
}

export interface Stated {
  fit: string;
  limits: LimitRow[];
  mostTypes: string;
  quantityColumn: string;
  requiresColumn: string;
  excludesColumn: string;
  hasContainers: boolean;
}

export interface ColumnFacts {
  name: string;
  holdsFigures: boolean;
  texts: string[];
}

export interface FileFacts {
  isTable: boolean;
  holdsSeveral: boolean;
  hasMax: boolean;
  hasGroups: boolean;
  sheets: string[];
  sheet: string;
  columns: ColumnFacts[];
  values: { value: string; words: string }[];
  sizes: string[];
  otherRules: string[];
  stated: Stated;
}

export interface Obstacle {
  message: string;
  field: string | null;
  isRequest: boolean;
}

export interface ReadReply {
  fileName: string;
  form: { facts: FileFacts; choices: Choices } | null;
  html: string;
  notes: string[];
  obstacle: Obstacle | null;
  command: string;
}

export interface AnswerReply {
  headline: string;
  html: string;
  command: string;
  status: "Optimal" | "Feasible" | "Infeasible" | "Unbounded" | "Unknown";
  hasPlan: boolean;
  needsReason: boolean;
  deservesChart: boolean;
  mayHaveChart: boolean;
}

export interface ChartReply {
  html: string;
  isWhole: boolean;
  ownPoint: number | null;
}

export type DownloadKind = "xlsx" | "csv" | "report" | "model" | "input";

/** What the worker does. The page calls each of these through a message. */
export interface Calls {
  open(name: string, content: Uint8Array): boolean;
  openExample(name: string): boolean;
  read(choices: Choices | null): ReadReply;
  solve(): AnswerReply;
  explain(): AnswerReply;
  chart(isAsked: boolean): ChartReply;
  choose(maxTypes: number): AnswerReply;
  download(kind: DownloadKind): Uint8Array<ArrayBuffer>;
}

export interface Request {
  call: keyof Calls;
  values: unknown[];
  /** An address that answers until the page wants this call stopped. */
  pulse: string;
}

export type Report =
  | { kind: "ready" }
  | { kind: "standing"; text: string }
  | { kind: "value"; value: unknown }
  | { kind: "failure"; message: string }
  /** The runtime itself has ended, and the worker is of no further use. */
  | { kind: "crash"; message: string };
