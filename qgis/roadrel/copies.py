"""Writes a layer as QGIS shows it to a file, so that memory layers, selections, filters, joins and edits all count."""
import csv
import json
import math
from pathlib import Path
from typing import Any, Iterator

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsFeature, QgsFeatureRequest, QgsFeatureSource, QgsProcessingException,
    QgsProcessingFeatureSource, QgsRasterFileWriter, QgsRasterLayer, QgsRasterNuller, QgsRasterPipe, QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from .choices import Choices
from .originals import own_ids, stored
from .words import quoted, say


def degrees() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def plain(value: Any) -> object:
    """An attribute as JSON can hold it."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate) or None
    return value if isinstance(value, (str, int)) else None


def features_of(source: QgsFeatureSource, request: QgsFeatureRequest) -> Iterator[QgsFeature]:
    if isinstance(source, QgsProcessingFeatureSource):
        return iter(source.getFeatures(request, QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks))
    return iter(source.getFeatures(request))


def records(choices: Choices, layer: QgsVectorLayer, source: QgsFeatureSource) -> Iterator[tuple[QgsFeature, Any]]:
    """Each feature in degrees, with its attributes by name: the file's own, unless they were edited."""
    stored_names, stored_rows = stored(layer)
    fields, edits = layer.fields(), layer.editBuffer()
    changed = edits.changedAttributeValues() if edits else {}
    columns = {
        at: fields.fieldOriginIndex(at) for at in range(fields.count())
        if fields.fieldOrigin(at) == fields.FieldOrigin.OriginProvider and stored_names
    }
    as_read = layer.dataProvider().fields().names()
    names = [
        stored_names[columns[at]] if at in columns and name == as_read[columns[at]] else name
        for at, name in enumerate(fields.names())
    ]
    request = QgsFeatureRequest()
    if source.sourceCrs().isValid():
        request.setDestinationCrs(degrees(), choices.context.transformContext())
    for feature in features_of(source, request):
        if choices.feedback.isCanceled():
            return
        values = feature.attributes()
        if row := stored_rows.get(feature.id()):
            for at in columns.keys() - changed.get(feature.id(), {}).keys():
                values[at] = row[columns[at]]
        yield feature, dict(zip(names, map(plain, values)))


def copy_features(choices: Choices, layer: QgsVectorLayer, source: QgsFeatureSource) -> str:
    path = choices.place_for_copy(layer.name(), ".geojsonl" if layer.isSpatial() else ".csv")
    id_of, count = own_ids(layer), 0
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file)
        for count, (feature, values) in enumerate(records(choices, layer, source), 1):
            if not layer.isSpatial():
                table.writerows([values.keys(), values.values()] if count == 1 else [values.values()])
                continue
            own_id = plain(id_of(feature))
            head = {"type": "Feature", **({} if own_id is None else {"id": own_id}), "properties": values}
            shape = feature.geometry().asJson(12) if feature.hasGeometry() else "null"
            file.write(f'{json.dumps(head, ensure_ascii=False)[:-1]},"geometry":{shape}}}\n')
    if count == 0 and not choices.feedback.isCanceled():
        raise QgsProcessingException(say(
            f"No feature of {quoted(layer.name())} is left to use. Check its selection and its filter.",
            f"{quoted(layer.name())}に使える地物がありません。選択とフィルタを確かめてください。"))
    return str(path)


def copy_raster(choices: Choices, layer: QgsRasterLayer) -> str:
    """The values themselves, not the colours that QGIS draws."""
    path, provider = choices.place_for_copy(layer.name(), ".tif"), layer.dataProvider()
    pipe, nuller = QgsRasterPipe(), QgsRasterNuller()
    for band in range(1, layer.bandCount() + 1):
        nuller.setNoData(band, provider.userNoDataValues(band))
    pipe.set(provider.clone())
    pipe.insert(1, nuller)
    if provider.xSize() == 0 or QgsRasterFileWriter(str(path)).writeRaster(
            pipe, provider.xSize(), provider.ySize(), provider.extent(), layer.crs(),
            choices.context.transformContext()) != 0:
        raise QgsProcessingException(say(
            f"{quoted(layer.name())} has no grid of values that can be copied. Save the hazard as a GeoTIFF.",
            f"{quoted(layer.name())}から値の格子を取り出せません。ハザードを GeoTIFF で保存してください。"))
    if layer.providerType() == "gdal":
        copy_band_notes(layer.source(), path)
    return str(path)


def copy_band_notes(source: str, copy: Path) -> None:
    """QGIS writes only the numbers. The name and the unit of each band say what they mean."""
    from osgeo import gdal
    original, written = gdal.Open(source), gdal.Open(str(copy), gdal.GA_Update)
    if original is None or written is None:
        return
    for number in range(1, min(original.RasterCount, written.RasterCount) + 1):
        old, new = original.GetRasterBand(number), written.GetRasterBand(number)
        new.SetDescription(old.GetDescription())
        new.SetUnitType(old.GetUnitType() or old.GetMetadataItem("units") or "")
    written.FlushCache()
