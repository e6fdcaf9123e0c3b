namespace Kitbag.Formats;

/// <summary>A rectangle of cells, with both ends included. Rows and columns are from 0.</summary>
internal readonly record struct CellRange(int FirstRow, int FirstColumn, int LastRow, int LastColumn);
