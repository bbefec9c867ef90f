using System.Xml;

namespace RoadRel.Ingest.Storage;

/// <summary>XML, perhaps compressed, read as a stream and within the limits. Nothing that it refers to is fetched or expanded.</summary>
internal sealed class BoundedXml : IDisposable
{
    private readonly StoredFile file;
    private readonly WatchedStream stream;
    private long bytesOfNode;
    private bool isAhead;

    public BoundedXml(StoredFile file, CancellationToken cancellation)
    {
        this.file = file;
        stream = new(Unpacking.OpenPlain(file), file.Name, block =>
        {
            cancellation.ThrowIfCancellationRequested();
            if ((bytesOfNode += block.Length) > Limits.FeatureBytes)
                throw Limits.TooLargeFeature(file.Name);
        });
    }

    /// <summary>For use within <see cref="Explained"/>.</summary>
    public XmlReader Reader =>
        field ??= XmlReader.Create(stream, new() { DtdProcessing = DtdProcessing.Ignore, IgnoreWhitespace = true, IgnoreComments = true });

    /// <summary>Moves to the next element at a depth. False at the end of the element that holds them.</summary>
    public bool NextElement(int depth)
    {
        for (bytesOfNode = 0; isAhead || Reader.Read(); bytesOfNode = 0)
        {
            isAhead = Reader.Depth < depth;
            if (Reader.Depth > Limits.Nesting)
                throw Limits.Exceeded(Phrase.Verbatim(file.Name), new("the nesting of the XML", "XML の入れ子"), Limits.Nesting);
            if (isAhead || (Reader.Depth == depth && Reader.NodeType == XmlNodeType.Element))
                return !isAhead;
        }

        return false;
    }

    /// <summary>Reads, and turns whatever the content makes that throw into an input error with its line.</summary>
    public void Explained(Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            var line = error is XmlException invalid ? invalid.LineNumber : ((IXmlLineInfo)Reader).LineNumber;
            throw Damage.At(
                new($"{file.Name}, line {line}", $"{file.Name} の {line} 行目"), "the XML is not valid here", "XML の内容が正しくありません", error);
        }
    }

    public void Dispose() => stream.Dispose();
}
