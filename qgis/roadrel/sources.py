"""Turns a layer into a path for roadrel: its own file where that holds the same, and otherwise a copy."""
import zipfile
from pathlib import Path
from typing import Any, Optional

from qgis.core import (
    QgsFields, QgsMapLayer, QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsProcessingUtils,
    QgsProperty, QgsProviderRegistry, QgsRasterLayer, QgsVectorLayer,
)
from qgis.PyQt.QtCore import QUrl, QUrlQuery

from .choices import Choices
from .copies import copy_features, copy_raster
from .originals import has_usual_encoding
from .words import quoted, say

LAYERS = (".shp", ".geojson", ".json", ".geojsonl", ".geojsons", ".ndjson", ".gpkg", ".fgb")
TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")
RASTERS = (".tif", ".tiff")
OPENSTREETMAP = (".pbf", ".osm")
READABLE = (*LAYERS, *TABLES, *RASTERS, *OPENSTREETMAP, ".zip", ".shz", ".gz", ".bz2", ".tntp", ".xml")
LON_LAT = {("lon", "lat"), ("lng", "lat"), ("longitude", "latitude"), ("経度", "緯度")}


def is_readable_path(value: object) -> bool:
    """Whether it names a file or folder that roadrel reads, whatever QGIS would make of it."""
    if not isinstance(value, str) or not value:
        return False
    path = Path(value)
    try:
        return path.suffix.lower() != ".gdb" if path.is_dir() else path.is_file() and path.suffix.lower() in READABLE
    except OSError:
        return False


def paths_of(choices: Choices, name: str) -> list[str]:
    """A path for each layer or file of a parameter."""
    value = choices.parameters.get(name, [])
    if isinstance(value, list):
        return [path_of(choices, name, item) for item in value]
    return [path_of(choices, name, value)]


def path_of(choices: Choices, name: str, value: Any) -> str:
    if is_readable_path(value) and QgsProcessingUtils.mapLayerFromString(value, choices.context, False) is None:
        return str(Path(value).resolve())
    layer = layer_of(choices, name, value)
    if isinstance(layer, QgsRasterLayer):
        return own_raster(layer) or copy_raster(choices, layer)
    if is_part(value):
        if name == "PLACES" and choices.has("PAIRS") and not choices.has("ID_FIELD"):
            choices.feedback.pushWarning(say(
                f"Only some places are used. If they have no ids, {choices.label('PAIRS')} counts them anew from 1.",
                f"一部の地点だけを使います。地点に id がなければ、{choices.label('PAIRS')}の番号は 1 から数え直されます。"))
        return copy_features(choices, layer, choices.read("Source", name))
    return own_file(layer) or copy_features(choices, layer, layer)


def source_of(choices: Choices, value: Any) -> Any:
    """A layer, or the text that names one, without the choice of its features."""
    value = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
    return value.value(choices.context.expressionContext())[0] if isinstance(value, QgsProperty) else value


def layer_of(choices: Choices, name: str, value: Any) -> QgsMapLayer:
    value = source_of(choices, value)
    layer = QgsProcessingUtils.mapLayerFromString(value, choices.context) if isinstance(value, str) else value
    if not isinstance(layer, (QgsVectorLayer, QgsRasterLayer)) or not layer.isValid():
        shown = quoted(value.name() if isinstance(value, QgsMapLayer) else str(value))
        raise QgsProcessingException(say(
            f"{choices.label(name)}: {shown} cannot be opened as a vector or raster layer. Choose another.",
            f"{choices.label(name)}: {shown}をベクタレイヤやラスタレイヤとして開けません。別のものを選んでください。"))
    return layer


def is_part(value: object) -> bool:
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly or value.featureLimit >= 0 or getattr(value, "filterExpression", ""))


def own_raster(layer: QgsRasterLayer) -> Optional[str]:
    provider = layer.dataProvider()
    is_changed = layer.crs() != provider.crs() or any(
        provider.userNoDataValues(band) for band in range(1, layer.bandCount() + 1))
    path = Path(layer.source())
    return str(path.resolve()) if not is_changed and path.suffix.lower() in RASTERS and path.is_file() else None


def own_file(layer: QgsVectorLayer) -> Optional[str]:
    fields = layer.fields()
    if (layer.isModified() or layer.subsetString() or layer.crs() != layer.dataProvider().crs()
            or any(fields.fieldOrigin(at) != QgsFields.FieldOrigin.OriginProvider for at in range(fields.count()))
            or not has_usual_encoding(layer)):
        return None
    reader = {"ogr": own_dataset, "delimitedtext": own_table}.get(layer.providerType())
    path = reader(layer) if reader else None
    return str(path.resolve()) if path and path.is_file() else None


def own_dataset(layer: QgsVectorLayer) -> Optional[Path]:
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    path = Path(parts["path"])
    suffix, journal = path.suffix.lower(), Path(f"{path}-wal")
    if parts.get("openOptions") or parts.get("geometryType") or (journal.is_file() and journal.stat().st_size > 0):
        return None
    if suffix in OPENSTREETMAP:
        return path if parts.get("layerName") == "lines" else None
    if suffix == ".zip" and path.is_file():
        with zipfile.ZipFile(path) as archive:
            datasets = [name for name in archive.namelist() if name.lower().endswith(LAYERS)]
        if len(datasets) != 1:
            return None
    # Of several layers in one file, roadrel might take another than the one that was chosen.
    return path if suffix in READABLE and layer_count(layer, path) == 1 else None


def layer_count(layer: QgsVectorLayer, path: Path) -> int:
    if path.suffix.lower() not in (".gpkg", ".zip", ".xlsx", ".xls"):
        return 1
    whole = layer.source().split("|")[0]
    found = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(whole)
    return sum(1 for sublayer in found if sublayer.name() != "layer_styles")


def own_table(layer: QgsVectorLayer) -> Optional[Path]:
    """QGIS may have been told which columns hold the positions, and in which system. The file does not say."""
    address = QUrl.fromEncoded(layer.source().encode())
    told = QUrlQuery(address).queryItemValue
    in_degrees = layer.crs().authid() in ("EPSG:4326", "EPSG:6668", "EPSG:4612")
    is_plain = not layer.isSpatial() or (in_degrees and (told("xField").lower(), told("yField").lower()) in LON_LAT)
    path = Path(address.toLocalFile())
    return path if is_plain and not told("skipLines") and path.suffix.lower() in TABLES else None
