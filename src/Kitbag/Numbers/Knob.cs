namespace Kitbag.Numbers;
internal static class Knob
{
    static readonly System.Collections.Concurrent.ConcurrentDictionary<string,double> C = new();
    public static double D(string n, double d) => C.GetOrAdd(n, static (n, d) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s) : d, d);
    public static int I(string n, int d) => (int)D(n, d);
    public static readonly bool Log = I("LOG", 0) > 0;
}
