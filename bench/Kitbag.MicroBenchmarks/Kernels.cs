using Kitbag.Bounds.Lp;

namespace Kitbag.MicroBenchmarks;

/// <summary>The vector kernels of a node: one pass over a tableau of 32 columns, as in a pivot and in a certified bound.</summary>
public class Kernels
{
    private const int Columns = 32;

    private double[] _tableau = [];
    private double[] _pivot = [];
    private double[] _keep = [];
    private int _stride;

    [Params(5, 10, 30)]
    public int Resources { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);

        // The value and the total count have a lane each.
        _stride = Lanes<double>.Stride(Resources + 2);
        _tableau = [.. Enumerable.Range(0, Columns * _stride).Select(_ => random.NextDouble())];
        _pivot = [.. Enumerable.Range(0, _stride).Select(_ => random.NextDouble())];
        _keep = [.. Enumerable.Range(0, _stride).Select(lane => lane == 1 ? 0.0 : 1.0)];
    }

    [Benchmark]
    public void Eliminate()
    {
        for (int column = 0; column < Columns; column++)
        {
            Lanes<double>.Blend(ref _tableau[column * _stride], ref _keep[0], ref _pivot[0], 0.5, (nuint)_stride);
        }
    }

    [Benchmark]
    public double Price()
    {
        double total = 0;
        for (int column = 0; column < Columns; column++)
        {
            total += Lanes<double>.Dot(ref _pivot[0], ref _tableau[column * _stride], (nuint)_stride);
        }

        return total;
    }
}
