namespace Kitbag.Engines.Assigning;

/// <summary>A slot that a bin may take, with its value less its job's price.</summary>
internal record struct BinEntry(int Slot, long Weight, long Profit)
{
    /// <summary>Its profit for each unit of weight, which only guides.</summary>
    public float Ratio { get; set; }
}
