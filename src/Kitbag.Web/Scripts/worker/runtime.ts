/** Interop/Exports.cs. Each text that it returns is JSON. */
export interface Exports {
  Open(name: string, content: Uint8Array): string;
  OpenExample(name: string): string;
  Read(choices: string): string;
  Solve(): string;
  Explain(): string;
  Chart(isAsked: boolean): string;
  Choose(maxTypes: number): string;
  PrepareDownload(kind: string): string;
  TakeDownload(): Uint8Array<ArrayBuffer>;
}

/** What Interop/Exports.cs imports. */
export interface Imports {
  wantsStop(): boolean;
  show(standing: string): void;
}

/** The little that is used of .NET's loader. */
interface Loader {
  dotnet: {
    create(): Promise<{
      setModuleImports(name: string, imports: Imports): void;
      getAssemblyExports(assembly: string): Promise<{ Kitbag: { Web: { Interop: { Exports: Exports } } } }>;
    }>;
  };
}

export async function startRuntime(imports: Imports): Promise<Exports> {
  const loader = (await import(new URL("../../_framework/dotnet.js", import.meta.url).href)) as Loader;
  const runtime = await loader.dotnet.create();
  runtime.setModuleImports("page", imports);
  return (await runtime.getAssemblyExports("Kitbag.Web")).Kitbag.Web.Interop.Exports;
}
