using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Kitbag.Cli.Tests.Docs;

/// <summary>Compiles and runs one page's C#. A block that does not compile alone continues the program before it.</summary>
internal sealed class CSharpSnippets(Scratch folder)
{
    private const string ImplicitUsings = """
        global using Microsoft.AspNetCore.Builder;
        global using Microsoft.AspNetCore.Http;
        global using Microsoft.Extensions.DependencyInjection;
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.') is ["Kitbag", "dll"] or ["Kitbag", "Formats", "dll"] or ["System", ..] or ["Microsoft", "AspNetCore" or "Extensions", ..])
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private string _usings = "global using Kitbag; global using Kitbag.Formats;";
    private string _statements = "";

    /// <summary>Runs a block, which must succeed, and returns all that its program printed.</summary>
    public async Task<string> Run(Snippet snippet)
    {
        var unit = SyntaxFactory.ParseCompilationUnit(snippet.Code);
        string usings = string.Concat(unit.Usings.Select(directive => $"global {directive}\n"));
        string statements = unit.WithUsings([]).ToFullString();

        // Beside the tests, the program finds the libraries and all that they depend on.
        string assembly = Repository.Built($"snippet-{Guid.NewGuid():N}.dll");
        try
        {
            EmitResult result = Compile(usings.Length > 0 ? usings : _usings, statements, assembly);
            if (!result.Success)
            {
                (usings, statements) = (_usings + usings, $"{_statements}\n{statements}");
                result = Compile(usings, statements, assembly);
            }

            Assert.True(result.Success, $"{snippet.Place} does not compile:\n{string.Join('\n', result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error))}");
            (_usings, _statements) = (usings.Length > 0 ? usings : _usings, statements);
            Outcome outcome = await Programs.Run(folder.Root, Programs.Dotnet, "exec", "--runtimeconfig", Repository.Built("Kitbag.Cli.Tests.runtimeconfig.json"), assembly);
            Assert.True(outcome.Code == 0, $"{snippet.Place} failed:\n{outcome.Error}");
            return outcome.Output;
        }
        finally
        {
            File.Delete(assembly);
        }
    }

    private static EmitResult Compile(string usings, string statements, string assembly) => CSharpCompilation.Create(
        Path.GetFileNameWithoutExtension(assembly),
        [CSharpSyntaxTree.ParseText(ImplicitUsings + usings), CSharpSyntaxTree.ParseText(statements)],
        References,
        new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)).Emit(assembly);
}
