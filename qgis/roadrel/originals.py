"""What a layer's file holds but QGIS loses in reading it: leading zeros, Shift_JIS text, and features' own ids."""
import json
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsFeature, QgsFeatureRequest, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl, QUrlQuery

BYTES = "ISO-8859-1"  # It turns each byte into one letter, so nothing is lost.
GUESSES = ("", "utf-8", "system", "iso-8859-1", "latin1")
JAPANESE = ("cp932", "shift_jis", "sjis", "windows-31j", "ms932")

Rows = dict[int, list[Any]]


def has_usual_encoding(layer: QgsVectorLayer) -> bool:
    """False if somebody chose an encoding that roadrel would not find by itself."""
    return encoding_of(layer).lower() in GUESSES + JAPANESE or has_code_page(layer)


def encoding_of(layer: QgsVectorLayer) -> str:
    if layer.providerType() == "delimitedtext":
        return str(QUrlQuery(QUrl.fromEncoded(layer.source().encode())).queryItemValue("encoding"))
    return str(layer.dataProvider().encoding())


def is_shapefile(layer: QgsVectorLayer) -> bool:
    return bool(layer.providerType() == "ogr" and layer.storageType() == "ESRI Shapefile")


def has_code_page(layer: QgsVectorLayer) -> bool:
    path = Path(layer.source().split("|")[0])
    return is_shapefile(layer) and any(path.with_suffix(suffix).is_file() for suffix in (".cpg", ".CPG"))


def reopened(layer: QgsVectorLayer, source: str) -> QgsVectorLayer:
    return QgsVectorLayer(source, "", layer.providerType(), QgsVectorLayer.LayerOptions(False))


def rows_of(layer: QgsVectorLayer) -> Rows:
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
    return {feature.id(): feature.attributes() for feature in layer.getFeatures(request)}


def stored(layer: QgsVectorLayer) -> tuple[list[str], Rows]:
    """The file's field names, and its values by feature. Both are empty where QGIS has them right."""
    if layer.providerType() == "delimitedtext":
        address = QUrl.fromEncoded(layer.source().encode())
        query = QUrlQuery(address)
        for key in "detectTypes", "field":
            query.removeAllQueryItems(key)
        if query.hasQueryItem("decimalPoint") or query.hasQueryItem("subset"):
            return [], {}  # Both need numbers to be read as numbers.
        query.addQueryItem("detectTypes", "no")
        address.setQuery(query)
        twin = reopened(layer, bytes(address.toEncoded()).decode())
        return (twin.fields().names(), rows_of(twin)) if twin.isValid() else ([], {})
    if not is_shapefile(layer) or encoding_of(layer).lower() not in GUESSES:
        return [], {}
    twin = reopened(layer, layer.source().split("|subset=")[0])
    twin.setProviderEncoding(BYTES)
    names, rows = twin.fields().names(), rows_of(twin)
    is_western = encoding_of(layer).lower() in (BYTES.lower(), "latin1") and has_code_page(layer)
    for encoding in () if is_western else ("utf-8", "cp932"):
        try:
            return decoded(names, encoding), {key: decoded(row, encoding) for key, row in rows.items()}
        except UnicodeError:
            continue
    return [], {}


def decoded(values: list[Any], encoding: str) -> list[Any]:
    return [value.encode(BYTES).decode(encoding) if isinstance(value, str) else value for value in values]


def own_ids(layer: QgsVectorLayer) -> Callable[[QgsFeature], object]:
    """Gives the id that the format keeps apart from the attributes: a database's key, or GeoJSON's id member."""
    if layer.providerType() == "ogr" and layer.storageType() == "GeoJSON":
        members = id_members(layer.source().split("|")[0])
        return lambda feature: members.get(feature.id(), f"new{-feature.id()}" if members else None)
    if len(keys := layer.primaryKeyAttributes()) != 1:
        return lambda _feature: None
    # A feature that is not saved yet has a negative number, and no key.
    return lambda feature: feature[keys[0]] if feature.id() >= 0 else f"new{-feature.id()}"


def id_members(path: str) -> dict[int, object]:
    from osgeo import gdal
    dataset = gdal.OpenEx(path, gdal.OF_VECTOR, open_options=["NATIVE_DATA=YES"])
    members = {each.GetFID(): json.loads(each.GetNativeData() or "{}").get("id") for each in dataset.GetLayer()}
    return {key: member for key, member in members.items() if member is not None}
