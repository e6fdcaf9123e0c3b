namespace Kitbag.Formats;

/// <summary>A kind of file that holds problems or plans.</summary>
public enum FileFormat
{
    /// <summary>Kitbag's JSON model: one problem.</summary>
    Json,

    /// <summary>One JSON model on each line.</summary>
    JsonLines,

    /// <summary>A table in text, separated by commas, semicolons, tabs or bars.</summary>
    Csv,

    /// <summary>A table in an Excel workbook.</summary>
    Xlsx,

    /// <summary>CPLEX LP.</summary>
    Lp,

    /// <summary>MPS, fixed or free.</summary>
    Mps,

    /// <summary>The layout of OR-Library's mknap1 and mknapcb files.</summary>
    OrLibrary1,

    /// <summary>The layout of OR-Library's mknap2 file.</summary>
    OrLibrary2,

    /// <summary>The layout of Pisinger's knapPI files.</summary>
    Pisinger,

    /// <summary>The layout of Jooken, Leyman and De Causmaecker's test.in files.</summary>
    Jooken,

    /// <summary>PYAsUKP's layout for unbounded problems.</summary>
    Ukp,

    /// <summary>A participatory budget in Pabulib's .pb format.</summary>
    Pabulib,

    /// <summary>BPPLIB's layouts for bin packing and cutting stock. The problem has containers.</summary>
    Bpplib,

    /// <summary>VPSolver's layout for vector packing. The problem has containers.</summary>
    Vbp,
}
