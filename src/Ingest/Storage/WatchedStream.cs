namespace RoadRel.Ingest.Storage;

/// <summary>Shows every block that is read, and an empty one at the end, to a guard. Bad compressed data becomes an input error.</summary>
internal sealed class WatchedStream(Stream inner, string name, Action<ReadOnlySpan<byte>> guard) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = inner.Read(buffer);
            if (!buffer.IsEmpty)
                guard(buffer[..count]);
            return count;
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.In(name, "it cannot be unpacked", "展開できません", error);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}
