using System.Globalization;
using NetTopologySuite.Geometries;

namespace RoadRel.Pipeline.Batch;

/// <summary>Japan's prefectures in the order of their codes, by which its data files and so a batch's regions are often named.</summary>
internal static class Prefectures
{
    // How far from its capital the middle of a prefecture's roads may lie.
    private const double NearDegrees = 2;

    private static readonly (string English, string Japanese, double Lon, double Lat)[] All =
    [
        ("Hokkaido", "北海道", 141.3, 43.1), ("Aomori", "青森県", 140.7, 40.8), ("Iwate", "岩手県", 141.2, 39.7),
        ("Miyagi", "宮城県", 140.9, 38.3), ("Akita", "秋田県", 140.1, 39.7), ("Yamagata", "山形県", 140.4, 38.2),
        ("Fukushima", "福島県", 140.5, 37.8), ("Ibaraki", "茨城県", 140.4, 36.3), ("Tochigi", "栃木県", 139.9, 36.6),
        ("Gunma", "群馬県", 139.1, 36.4), ("Saitama", "埼玉県", 139.6, 35.9), ("Chiba", "千葉県", 140.1, 35.6),
        ("Tokyo", "東京都", 139.7, 35.7), ("Kanagawa", "神奈川県", 139.6, 35.4), ("Niigata", "新潟県", 139.0, 37.9),
        ("Toyama", "富山県", 137.2, 36.7), ("Ishikawa", "石川県", 136.6, 36.6), ("Fukui", "福井県", 136.2, 36.1),
        ("Yamanashi", "山梨県", 138.6, 35.7), ("Nagano", "長野県", 138.2, 36.7), ("Gifu", "岐阜県", 136.7, 35.4),
        ("Shizuoka", "静岡県", 138.4, 35.0), ("Aichi", "愛知県", 136.9, 35.2), ("Mie", "三重県", 136.5, 34.7),
        ("Shiga", "滋賀県", 135.9, 35.0), ("Kyoto", "京都府", 135.8, 35.0), ("Osaka", "大阪府", 135.5, 34.7),
        ("Hyogo", "兵庫県", 135.2, 34.7), ("Nara", "奈良県", 135.8, 34.7), ("Wakayama", "和歌山県", 135.2, 34.2),
        ("Tottori", "鳥取県", 134.2, 35.5), ("Shimane", "島根県", 133.1, 35.5), ("Okayama", "岡山県", 133.9, 34.7),
        ("Hiroshima", "広島県", 132.5, 34.4), ("Yamaguchi", "山口県", 131.5, 34.2), ("Tokushima", "徳島県", 134.6, 34.1),
        ("Kagawa", "香川県", 134.0, 34.3), ("Ehime", "愛媛県", 132.8, 33.8), ("Kochi", "高知県", 133.5, 33.6),
        ("Fukuoka", "福岡県", 130.4, 33.6), ("Saga", "佐賀県", 130.3, 33.2), ("Nagasaki", "長崎県", 129.9, 32.7),
        ("Kumamoto", "熊本県", 130.7, 32.8), ("Oita", "大分県", 131.6, 33.2), ("Miyazaki", "宮崎県", 131.4, 31.9),
        ("Kagoshima", "鹿児島県", 130.6, 31.6), ("Okinawa", "沖縄県", 127.7, 26.2),
    ];

    /// <summary>Such as "37 Kagawa" if the name is a prefecture's two-digit code and the region lies there, and else the name.</summary>
    public static Phrase Label(string name, Point? middle)
    {
        if (name.Length != 2 || !int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var code) || code is < 1 or > 47)
            return Phrase.Verbatim(name);
        var (english, japanese, lon, lat) = All[code - 1];
        return middle?.Distance(new Point(lon, lat)) < NearDegrees ? new($"{name} {english}", $"{name} {japanese}") : Phrase.Verbatim(name);
    }
}
