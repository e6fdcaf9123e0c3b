using System.Globalization;
using System.Text;
using System.Xml;

namespace Kitbag.Formats;

/// <summary>
/// Walks forwards through one XML part of a workbook. Names are matched without their namespace, so strict and
/// transitional Open XML read alike, whatever prefixes they use.
/// </summary>
internal sealed class XmlPart : IDisposable
{
    // Excel allows 32,767 characters in a cell.
    private const int LongestText = 1 << 20;

    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, CheckCharacters = false, IgnoreComments = true, IgnoreProcessingInstructions = true };

    private readonly XmlReader _xml;
    private readonly string _file;
    private readonly char[] _chunk = new char[1 << 10];
    private readonly StringBuilder _text = new();

    /// <summary>Starts at the root element.</summary>
    public XmlPart(Stream stream, string file)
    {
        (_xml, _file) = (XmlReader.Create(stream, Settings), file);
        _xml.MoveToContent();
    }

    /// <summary>The present element's name.</summary>
    public string Name => _xml.LocalName;

    public string? this[string attribute] => _xml.GetAttribute(attribute);

    public bool IsSet(string attribute) => this[attribute]?.Trim() is "1" or "true" or "True" or "TRUE" or "on";

    public int? Integer(string attribute) => this[attribute] is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>The id of the relationship that the present element refers to.</summary>
    public string? RelationshipId()
    {
        string? id = null;
        while (_xml.MoveToNextAttribute())
        {
            id = _xml.LocalName == "id" ? _xml.Value : id;
        }

        _xml.MoveToElement();
        return id;
    }

    /// <summary>Moves to each child of the present element in turn, and gives its name. What is left unread of a child is skipped.</summary>
    public ChildElements Children() => new(this);

    /// <summary>Reads the text of the present element.</summary>
    public string ReadText()
    {
        _text.Clear();
        AppendText();
        return _text.ToString();
    }

    /// <summary>Reads a string that may come in runs of several fonts. A guide to its pronunciation is no part of it.</summary>
    public string ReadRichText()
    {
        _text.Clear();
        AppendRuns();
        return _text.ToString();
    }

    public void Dispose() => _xml.Dispose();

    private void AppendRuns()
    {
        foreach (string child in Children())
        {
            if (child == "t")
            {
                AppendText();
            }
            else if (child == "r")
            {
                AppendRuns();
            }
        }
    }

    private void AppendText()
    {
        int depth = _xml.Depth;
        for (bool isOpen = !_xml.IsEmptyElement; isOpen && AdvanceWithin(depth);)
        {
            for (int length; _xml.HasValue && (length = _xml.ReadValueChunk(_chunk, 0, _chunk.Length)) > 0;)
            {
                if (_text.Append(_chunk, 0, length).Length > LongestText)
                {
                    throw InputException.In(_file, $"a cell has more characters than the limit of {LongestText}. Shorten it.");
                }
            }
        }
    }

    /// <summary>Moves to the next node; false once that ends the element at this depth.</summary>
    private bool AdvanceWithin(int depth)
    {
        if (!_xml.Read() || _xml.Depth > InputLimits.Nesting)
        {
            throw new InvalidDataException("The XML is cut short, or nested too deeply.");
        }

        return _xml.Depth > depth;
    }

    /// <summary>Serves foreach without allocating, since a sheet asks once for each cell.</summary>
    public readonly struct ChildElements(XmlPart part)
    {
        private readonly int _depth = part._xml.Depth;
        private readonly bool _isEmpty = part._xml.IsEmptyElement;

        public string Current => part.Name;

        public ChildElements GetEnumerator() => this;

        public bool MoveNext()
        {
            while (!_isEmpty && part.AdvanceWithin(_depth))
            {
                if (part._xml.NodeType == XmlNodeType.Element && part._xml.Depth == _depth + 1)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
