using System.Text;
using BitMiracle.LibTiff.Classic;
using RoadRel.Ingest.Storage;

namespace RoadRel.Ingest.Tiffs;

/// <summary>One image of a TIFF file, with its tags. The first is the picture itself; masks and overviews follow.</summary>
internal sealed class TiffImage : IDisposable
{
    // Otherwise the library writes to the console about every tag that it does not know.
    static TiffImage() => Tiff.SetErrorHandler(new Silence());

    public TiffImage(StoredFile file)
    {
        (File, Stream) = (file, file.OpenSeekable());
        try
        {
            TiffClaims.Check(file.Name, Stream);

            // With "C" the library cuts one large uncompressed strip into small ones.
            Tiff = Tiff.ClientOpen(file.Name, "rC", Stream, new TiffStream()) ?? throw new FormatException();
        }
        catch (InputException)
        {
            Stream.Dispose();
            throw;
        }
        catch (Exception error) when (Damage.Explains(error) || error is IOException)
        {
            Stream.Dispose();
            throw Damage.In(file.Name, "it cannot be read as a TIFF", "TIFF として読めません", error);
        }
    }

    public StoredFile File { get; }

    public Stream Stream { get; }

    public Tiff Tiff { get; }

    public int Columns => Number(TiffTag.IMAGEWIDTH, 0);

    public int Rows => Number(TiffTag.IMAGELENGTH, 0);

    public int Bands => Number(TiffTag.SAMPLESPERPIXEL, 1);

    /// <summary>Whether the last band says which cells are transparent.</summary>
    public bool HasAlpha => Bands > 1 && Values(TiffTag.EXTRASAMPLES) is [.., 1 or 2];

    /// <summary>Moves on to the mask of the first image, if the file has one.</summary>
    public bool FindMask()
    {
        for (var images = 0; images < TiffClaims.MostImages && Tiff.ReadDirectory(); images++)
        {
            if (Number(TiffTag.SUBFILETYPE, 0) == (int)FileType.MASK)
                return true;
        }

        return false;
    }

    public int Number(TiffTag tag, int absent) => Values(tag) is [var first, ..] ? checked((int)first) : absent;

    /// <summary>The numbers of a tag. The library puts their count before those of a tag that it does not know.</summary>
    public double[] Values(TiffTag tag) => Tiff.GetField(tag) is not [.., var field] ? [] : field.Value switch
    {
        null => [],
        byte[] bytes => Tiff.FindFieldInfo(tag, TiffType.ANY).Type == TiffType.DOUBLE
            ? field.ToDoubleArray()
            : [.. Tiff.FindFieldInfo(tag, TiffType.ANY).Type is TiffType.SHORT ? field.ToUShortArray().Select(value => (double)value) : []],
        Array array => [.. array.Cast<object>().Select(Numeric)],
        var one => [Numeric(one)],
    };

    public string Text(TiffTag tag) =>
        Tiff.GetField(tag) is [.., var field]
            ? (field.Value is byte[] bytes ? Encoding.UTF8.GetString(bytes) : $"{field.Value}").TrimEnd('\0')
            : "";

    public void Dispose()
    {
        Tiff.Dispose();
        Stream.Dispose();
    }

    private static double Numeric(object value) => value is short unsigned ? (ushort)unsigned : Convert.ToDouble(value, null);

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
