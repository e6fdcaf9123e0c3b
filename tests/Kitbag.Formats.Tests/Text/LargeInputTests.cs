using System.IO.Compression;
using System.Text;

namespace Kitbag.Formats.Tests;

public sealed class LargeInputTests
{
    private const string Head = "name,value,weight\n";

    [Theory]
    [InlineData("t.csv", Head, "a,1\n", "line 10100001: the rows up to here are past the limit of 10000000 items")]
    [InlineData("t.csv", Head, "\n", "the empty rows up to here")]
    [InlineData("standard input", "", "\n", "the empty rows up to here")]
    [InlineData("standard input", Head, "a,", "line 2: this row is past the limit of 1000000 columns")]
    [InlineData("standard input", Head, "a", "line 2: this row is longer than the limit of 32 MiB")]
    [InlineData("t.csv", Head + "\"", "a,1,1,2,3,5,8,13,21,34\n", "line 2: this row is longer than the limit of 32 MiB. Close the quote")]
    [InlineData("t.csv", Head + "capacity,,1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8,9\n", "a,1\n", "rows and 27 resources")]
    [InlineData("t.ukp", "n: 5\nc: 9\nbegin data\n", "1 1\n", "past the limit of 10000000 items")]
    [InlineData("standard input", "1\n200000000 1 0\n", "1 ", "line 2, column 1: '200000000' items are past the limit")]
    [InlineData("standard input", "1\n1 1 0\n", "1 ", "follows the problem's last number")]
    public void EndlessInputIsRefusedSoonAfterItPassesALimit(string name, string start, string repeated, string message)
    {
        using var endless = new Endless(Encoding.UTF8.GetBytes(start), Encoding.UTF8.GetBytes(repeated));
        Assert.Contains(message, Assert.Throws<InputException>(() => ProblemReader.Read(endless, name)).Message);
        Assert.InRange(endless.Given, 0, 70_000_000);
    }

    [Fact]
    public void GzipIsRefusedWithoutBeingHeld()
    {
        using MemoryStream packed = Packed(Head, "an item,1,1\n", 11_000_000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("past the limit of 10000000 items", Assert.Throws<InputException>(() => ProblemReader.Read(packed, "t.csv.gz")).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4L * InputBuffer.SmallBytes);
    }

    [Theory]
    [InlineData("file")]
    [InlineData("pipe")]
    [InlineData("gzip")]
    [InlineData("gzip pipe")]
    [InlineData("utf-16")]
    public void LargeInputWithinTheLimitsIsReadWhole(string form)
    {
        // Line ends within a cell are no empty rows, though there are more of them than that limit.
        string note = $"\"{new string(form == "file" ? '\n' : 'x', 1 << 20)}\"";
        string text = $"name,value,weight,note\n{string.Concat(Enumerable.Range(1, 22).Select(row => $"é{row},{row},1,{note}\n"))}capacity,,3,\n";
        byte[] bytes = form.StartsWith("gzip", StringComparison.Ordinal) ? Packed(text).ToArray() : (form == "utf-16" ? Encoding.Unicode : Encoding.UTF8).GetBytes(text);
        using Stream stream = form.EndsWith("pipe", StringComparison.Ordinal) ? new TrickleStream(bytes, 4099) : new MemoryStream(bytes);
        Problem problem = ProblemReader.Read(stream, "standard input");
        Assert.Equal((22, "é22", 3), (problem.Items.Length, problem.Items[^1].Name, problem.Resources[0].Capacity));
    }

    [Fact]
    public void TooManyColumnsAreRefusedInASmallFileToo() =>
        Assert.Contains("line 2: this row is past the limit", TableSample.Refusal(Head + new string(',', TableLimits.Columns)));

    private static MemoryStream Packed(string text, string row = "", int rows = 0)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
            byte[] thousand = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(row, 1000)));
            for (int written = 0; written < rows; written += 1000)
            {
                gzip.Write(thousand);
            }
        }

        packed.Position = 0;
        return packed;
    }

    private sealed class Endless(byte[] start, byte[] repeated) : ForwardStream
    {
        public long Given { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            foreach (ref byte next in buffer.AsSpan(offset, count))
            {
                next = Given < start.Length ? start[Given] : repeated[(int)(Given - start.Length) % repeated.Length];
                Given++;
            }

            return count;
        }
    }
}
