namespace RoadRel.Ingest.Shapefiles;

/// <summary>The language driver byte of a dBASE header, which names the code page where there is no <c>.cpg</c> file.</summary>
internal static class DbfLanguage
{
    /// <summary>Null for 0 and for 0x57, which means the code page of whichever Windows wrote the file.</summary>
    public static string? CodePageOf(byte driver) => driver switch
    {
        0x01 => "437",
        0x02 => "850",
        0x03 or 0x58 or 0x59 => "1252",
        0x13 or 0x7B => "932",
        0x4D or 0x7A => "936",
        0x4E or 0x79 => "949",
        0x4F or 0x78 => "950",
        0x50 or 0x7C => "874",
        0x1F or 0x64 => "852",
        0x26 or 0x65 => "866",
        0x7D => "1255",
        0x7E => "1256",
        0xC8 => "1250",
        0xC9 => "1251",
        0xCA => "1254",
        0xCB => "1253",
        0xCC => "1257",
        _ => null,
    };
}
