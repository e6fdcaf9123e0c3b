using System.Security.Cryptography;

namespace Kitbag.Bench.Cases;

/// <summary>One problem to solve, and how many of its best plans to list.</summary>
/// <param name="Fingerprint">Identifies the data, so that results of different runs merge only where they answer the same question.</param>
internal abstract record Case(string Name, Goal Goal, int Top, string Fingerprint)
{
    /// <summary>The name without its seed, problem number and extension.</summary>
    public static string FamilyOf(string name) => name.Split('.', '#')[0];

    public void Save(string path)
    {
        using FileStream stream = File.Create(path);
        WriteJson(stream);
    }

    protected static string Hash(byte[] data) => Convert.ToHexStringLower(SHA256.HashData(data), 0, 8);

    protected abstract void WriteJson(Stream stream);
}
