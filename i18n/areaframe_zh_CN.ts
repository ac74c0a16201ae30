<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
    <name>areaframe</name>
    <message>
        <source>'Crops' is empty, so '{source}' is read with the sample's own classes: {crops}. If it has other codes than the planning map, give them in 'Crops'.</source>
        <translation>“作物”为空，因此按样本自己的类别读取“{source}”：{crops}。如果它的代码与设计底图不同，请在“作物”中给出。</translation>
    </message>
    <message>
        <source>'Crops' is for one column of classes, and '{name}' has {fields}. Choose that column under 'Label fields'. If they hold areas, clear 'Crops'.</source>
        <translation>“作物”只用于一列类别，而“{name}”有 {fields}。请在“观测值字段”中选择该列。如果这些列是面积，请清空“作物”。</translation>
    </message>
    <message>
        <source>'Draw sample'.</source>
        <translation>“抽取样本”。</translation>
    </message>
    <message>
        <source>'Estimate by county' for smaller areas.</source>
        <translation>如需更小区域的结果，运行“分县估计”。</translation>
    </message>
    <message>
        <source>'Estimate cultivated area and change' for later years.</source>
        <translation>以后各年运行“估计耕地面积及其变化”。</translation>
    </message>
    <message>
        <source>'Estimate the survey'.</source>
        <translation>“估计调查结果”。</translation>
    </message>
    <message>
        <source>'Label sample' on screen, or 'Export sample for fieldwork'.</source>
        <translation>在屏幕上“判读样本”，或“导出外业样本”。</translation>
    </message>
    <message>
        <source>'Label sample' on screen, or 'Export sample for fieldwork'. Then 'Estimate the survey'.</source>
        <translation>在屏幕上“判读样本”，或“导出外业样本”。然后“估计调查结果”。</translation>
    </message>
    <message>
        <source>'Label sample', and then 'Assess accuracy'.</source>
        <translation>“判读样本”，然后“精度评价”。</translation>
    </message>
    <message>
        <source>'Plan a survey', with the planning map and the crops Wheat=1; Maize=2.</source>
        <translation>用设计底图和作物 Wheat=1; Maize=2 运行“制定调查方案”。</translation>
    </message>
    <message>
        <source>'Stratify frame'.</source>
        <translation>“抽样框分层”。</translation>
    </message>
    <message>
        <source>'Work out sample size' with the recommended size.</source>
        <translation>用推荐的尺度运行“计算样本容量”。</translation>
    </message>
    <message>
        <source>'{column}' in PSU {{names}}</source>
        <translation>PSU {{names}} 的“{column}”</translation>
    </message>
    <message>
        <source>'{column}' in unit {{names}}</source>
        <translation>单元 {{names}} 的“{column}”</translation>
    </message>
    <message>
        <source>'{column}' of {{names}}</source>
        <translation>{{names}} 的“{column}”</translation>
    </message>
    <message>
        <source>'{crops}' is not used without '{map}'.</source>
        <translation>没有“{map}”时不使用“{crops}”。</translation>
    </message>
    <message>
        <source>'{field}' by stratum</source>
        <translation>各层的“{field}”</translation>
    </message>
    <message>
        <source>'{field}' holds the classes {names}.</source>
        <translation>“{field}”含有类别 {names}。</translation>
    </message>
    <message>
        <source>'{field}' is corrected by '{better}'.</source>
        <translation>“{field}”已用“{better}”校正。</translation>
    </message>
    <message>
        <source>'{field}' is its question's only column in '{name}', so its unit is unknown. Set 'Unit of the labels': per cent for an answer that was clicked. For typed hectares, end the question with (ha).</source>
        <translation>“{field}”是“{name}”中该问题唯一的一列，无法得知其单位。请设置“观测值单位”：点选的答案用百分数。如果是键入的公顷数，请让问题以 (ha) 结尾。</translation>
    </message>
    <message>
        <source>'{field}' must hold shares, or areas of units with a gross area. Set 'Unit of the labels'.</source>
        <translation>“{field}”必须是比例，或是具有毛面积的单元中的面积。请设置“观测值单位”。</translation>
    </message>
    <message>
        <source>'{field}' of '{layer}' has no class '{item}'. Its classes are: {names}. If the class exists but was never met, list it under 'Class names'.</source>
        <translation>“{layer}”的“{field}”中没有类别“{item}”。现有类别：{names}。如果该类别确实存在但从未遇到，请将其列入“类别名称”。</translation>
    </message>
    <message>
        <source>'{field}' of '{layer}' has {count:,} classes; the limit is {limit:,}. Choose the column that holds the classes.</source>
        <translation>“{layer}”的“{field}”有 {count:,} 个类别，上限为 {limit:,}。请选择存放类别的列。</translation>
    </message>
    <message>
        <source>'{field}' of '{layer}' holds classes that are not under 'Class names': {names}. Correct them, or add them there.</source>
        <translation>“{layer}”的“{field}”含有未列入“类别名称”的类别：{names}。请更正，或将其补入。</translation>
    </message>
    <message>
        <source>'{field}' was read in {unit}.</source>
        <translation>“{field}”已按{unit}读取。</translation>
    </message>
    <message>
        <source>'{field}': the {confidence:g}% interval runs from {lower} to {upper} {unit}. The standard error is {error} {unit} (CV {cv}).</source>
        <translation>“{field}”：{confidence:g}% 置信区间为 {lower} 至 {upper} {unit}。标准误为 {error} {unit}（变异系数 {cv}）。</translation>
    </message>
    <message>
        <source>'{frame}' is not the frame that '{sample}' was drawn from: {detail}.</source>
        <translation>“{frame}”不是抽取“{sample}”所用的抽样框：{detail}。</translation>
    </message>
    <message>
        <source>'{frame}' lacks PSU {ids} of the sample. Give the frame that it was drawn from, or none.</source>
        <translation>“{frame}”缺少样本中的 PSU {ids}。请给出抽取该样本时所用的抽样框，或不指定抽样框。</translation>
    </message>
    <message>
        <source>'{labels}' and '{sample}' contradict each other on '{name}' ({rows}). The labels are of another sample, an id was mistyped, or a column was sorted on its own. If that column means something else, rename it.</source>
        <translation>“{labels}”与“{sample}”的“{name}”相互矛盾（{rows}）。可能是观测值属于另一个样本、编号输错，或某一列被单独排过序。如果该列另有含义，请将其重命名。</translation>
    </message>
    <message>
        <source>'{label}' can be used only where the gross area is all ground.</source>
        <translation>只有毛面积为全部地面时才能使用“{label}”。</translation>
    </message>
    <message>
        <source>'{label}' does not name {crops}, so this season's map is not used there.</source>
        <translation>“{label}”未列出 {crops}，因此这些作物不使用本季地图。</translation>
    </message>
    <message>
        <source>'{label}' has to be measured on the units of '{sample}', which have no polygons. Join the labels to the drawn sample with 'Import labels'.</source>
        <translation>“{label}”须在“{sample}”的单元上量测，但这些单元没有多边形。请用“导入观测值”把观测值连接到抽取的样本上。</translation>
    </message>
    <message>
        <source>'{label}' has to be measured on the whole frame. Give the frame that '{sample}' was drawn from, with its polygons.</source>
        <translation>“{label}”须在整个抽样框上量测。请提供抽取“{sample}”所用的抽样框，且须带有多边形。</translation>
    </message>
    <message>
        <source>'{label}' has {given} numbers, but the map has {count} classes: {classes}.</source>
        <translation>“{label}”有 {given} 个数，但地图有 {count} 个类别：{classes}。</translation>
    </message>
    <message>
        <source>'{label}' has {given} numbers, but there are {count} strata: {names}.</source>
        <translation>“{label}”有 {given} 个数，但共有 {count} 个层：{names}。</translation>
    </message>
    <message>
        <source>'{label}' is given, but the allocation is not '{method}'. Change one of them.</source>
        <translation>已给出“{label}”，但样本分配方式不是“{method}”。请更改其中之一。</translation>
    </message>
    <message>
        <source>'{label}' needs 'Counties'. Give them.</source>
        <translation>“{label}”需要“县”，请提供。</translation>
    </message>
    <message>
        <source>'{label}' needs a frame. Give one.</source>
        <translation>“{label}”需要抽样框，请给出。</translation>
    </message>
    <message>
        <source>'{label}' needs a number for each crop: {count}, not {given}.</source>
        <translation>“{label}”需要每种作物一个数：应为 {count} 个，而不是 {given} 个。</translation>
    </message>
    <message>
        <source>'{label}' needs each unit's ground, in a column area_ha of '{sample}'.</source>
        <translation>“{label}”需要各单元的地面面积，即“{sample}”的 area_ha 列。</translation>
    </message>
    <message>
        <source>'{label}' needs numbers with commas between them, not '{text}'.</source>
        <translation>“{label}”需要以英文逗号分隔的数字，而不是“{text}”。</translation>
    </message>
    <message>
        <source>'{label}' takes numbers from {low:,} to {high:,}, not {number:g}.</source>
        <translation>“{label}”应为 {low:,} 至 {high:,} 的数，不能是 {number:g}。</translation>
    </message>
    <message>
        <source>'{label}' takes whole numbers from {low:,} to {high:,}, not {number:g}.</source>
        <translation>“{label}”应为 {low:,} 至 {high:,} 的整数，不能是 {number:g}。</translation>
    </message>
    <message>
        <source>'{name}' cannot hold the control characters in {columns}. They are written as spaces.</source>
        <translation>“{name}”无法保存 {columns} 中的控制字符，已将其写为空格。</translation>
    </message>
    <message>
        <source>'{name}' has more points than were drawn.</source>
        <translation>“{name}”的样点多于抽取的数量。</translation>
    </message>
    <message>
        <source>'{name}' has more than {limit:,} zones, which is the limit. Merge some.</source>
        <translation>“{name}”的分区数超过上限 {limit:,}。请合并部分分区。</translation>
    </message>
    <message>
        <source>'{name}' has no labels for {crops}.</source>
        <translation>“{name}”没有 {crops} 的观测值。</translation>
    </message>
    <message>
        <source>'{name}' has points in stratum {names}, which has no size. The strata that have one are: {known}.</source>
        <translation>“{name}”在第 {names} 层中有样点，但该层没有规模。有规模的层：{known}。</translation>
    </message>
    <message>
        <source>'{name}' has rows that were not drawn, or two pieces of one unit in the same stratum. Pieces cannot be added, split or moved between strata.</source>
        <translation>“{name}”含有未被抽中的行，或同一单元在同一层中有两个片块。不能添加、分割片块，也不能在层间移动片块。</translation>
    </message>
    <message>
        <source>'{name}' has some bytes that are not in its encoding, UTF-8. They are shown as codes, such as \xe9. Correct any names that hold one.</source>
        <translation>“{name}”中有些字节不符合其编码 UTF-8，已显示为 \xe9 之类的代码。请更正含有此类代码的名称。</translation>
    </message>
    <message>
        <source>'{name}' has {count:,} counties, and the limit is {limit:,}.</source>
        <translation>“{name}”有 {count:,} 个县，上限为 {limit:,}。</translation>
    </message>
    <message>
        <source>'{name}' has {count:,} strata; the limit is {limit:,}. Check the stratum field.</source>
        <translation>“{name}”有 {count:,} 个层，上限为 {limit:,}。请检查层字段。</translation>
    </message>
    <message>
        <source>'{name}' has {rows:,} rows, which need about {needed:.1f} GB of memory. This computer has {installed:.1f} GB.</source>
        <translation>“{name}”有 {rows:,} 行，约需 {needed:.1f} GB 内存。本机有 {installed:.1f} GB。</translation>
    </message>
    <message>
        <source>'{name}' holds several sheets or layers ({sheets}), and only the first was read. For another, add it to the project and choose it there.</source>
        <translation>“{name}”含有多个工作表或图层（{sheets}），只读取了第一个。如需其他的，请先将其添加到工程中再选择。</translation>
    </message>
    <message>
        <source>'{name}' is not UTF-8, and was read as {encoding}. Numbers are not affected. If names look wrong, save it as UTF-8.</source>
        <translation>“{name}”不是 UTF-8 编码，已按 {encoding} 读取。数值不受影响。如果名称出现乱码，请另存为 UTF-8。</translation>
    </message>
    <message>
        <source>'{name}' is not a variogram table. It needs one row, with the columns model (spherical, exponential or gaussian), nugget, part_sill and range_m, as 'Fit variogram' writes it.</source>
        <translation>“{name}”不是变异函数表。它应只有一行，含 model（spherical、exponential 或 gaussian）、nugget、part_sill 和 range_m 列，与“拟合变异函数”的输出相同。</translation>
    </message>
    <message>
        <source>'{name}' is the name of a column of labels. Rename the crop.</source>
        <translation>“{name}”是观测值列的名称。请给该作物换个名称。</translation>
    </message>
    <message>
        <source>'{name}' lacks the column collection_time, so plots that nobody labelled are read as zero. Use the file as it was downloaded.</source>
        <translation>“{name}”缺少 collection_time 列，因此无人判读的样地会被读作零。请使用下载的原始文件。</translation>
    </message>
    <message>
        <source>'{name}' lacks the column pl_unit_id, so its plots are matched as an export of the whole sample numbers them: from 1, in order of unit_id.</source>
        <translation>“{name}”缺少 pl_unit_id 列，因此按导出完整样本时的编号匹配样地：依 unit_id 的顺序从 1 开始编号。</translation>
    </message>
    <message>
        <source>'{name}' lacks {count:,.0f} drawn points.</source>
        <translation>“{name}”缺少 {count:,.0f} 个已抽中的样点。</translation>
    </message>
    <message>
        <source>'{name}' needs a column unit_id or plotid, or an 'Id field' other than fid, which changes when a file is saved. Its columns are: {names}.</source>
        <translation>“{name}”需要 unit_id 或 plotid 列，或指定 fid 以外的“编号字段”（fid 在保存文件时会改变）。现有的列：{names}。</translation>
    </message>
    <message>
        <source>'{path}' cannot be replaced while the layer '{layer}' has it open. Remove that layer from the project, or choose another file.</source>
        <translation>图层“{layer}”正在使用“{path}”，无法替换该文件。请从工程中移除该图层，或另选文件。</translation>
    </message>
    <message>
        <source>'{path}' could not be written: {reason}</source>
        <translation>无法写入“{path}”：{reason}</translation>
    </message>
    <message>
        <source>'{path}' exists but cannot be read. It may be open in another program.</source>
        <translation>“{path}”已存在，但无法读取。它可能已在其他程序中打开。</translation>
    </message>
    <message>
        <source>'{path}' exists, and is not an output as this plugin wrote it.</source>
        <translation>“{path}”已存在，且不是本插件写出的原样输出。</translation>
    </message>
    <message>
        <source>'{path}' exists, and may hold labels. Choose a new name.</source>
        <translation>“{path}”已存在，可能含有观测值。请换一个名称。</translation>
    </message>
    <message>
        <source>'{path}' has been changed since it was written.</source>
        <translation>“{path}”在写出后已被修改。</translation>
    </message>
    <message>
        <source>'{path}' holds labels in '{field}' that this run would change or lose. To add to them, make that file the sample and write a new one.</source>
        <translation>“{path}”的“{field}”中存有观测值，本次运行会使其改变或丢失。如需在此基础上补充，请以该文件为样本，并输出到新文件。</translation>
    </message>
    <message>
        <source>'{path}' holds labels or measurements in '{field}', which would be lost.</source>
        <translation>“{path}”的“{field}”中存有观测值或测量值，这些数据将会丢失。</translation>
    </message>
    <message>
        <source>'{path}' holds several layers or sheets ({names}), and all would be lost. 'Save to GeoPackage' adds a layer to a GeoPackage.</source>
        <translation>“{path}”含有多个图层或工作表（{names}），它们将全部丢失。可用“保存到GeoPackage”向 GeoPackage 添加图层。</translation>
    </message>
    <message>
        <source>'{path}' is being edited in the layer '{layer}', and those edits would be lost. Choose another file, or stop editing that layer.</source>
        <translation>“{path}”正在图层“{layer}”中编辑，所作的编辑将会丢失。请另选文件，或停止编辑该图层。</translation>
    </message>
    <message>
        <source>'{path}' would be overwritten, but is also an input. Choose another place.</source>
        <translation>“{path}”将被覆盖，但它也是输入。请另选位置。</translation>
    </message>
    <message>
        <source>'{secondary}' is not the secondary sample that was drawn with '{sample}': their seeds, frames, PSUs or strata differ.</source>
        <translation>“{secondary}”不是与“{sample}”一同抽取的二级样本：二者的随机种子、抽样框、PSU 或层不同。</translation>
    </message>
    <message>
        <source>'{target}' cannot be written ({reason}). Close any program that has it open, check the disk's space, or choose another place.</source>
        <translation>无法写入“{target}”（{reason}）。请关闭正在使用它的程序、检查磁盘空间，或另选位置。</translation>
    </message>
    <message>
        <source>'{text}' could be one class or several. Put each name in double quotes.</source>
        <translation>“{text}”可能是一个类别，也可能是多个类别。请用英文双引号括起每个名称。</translation>
    </message>
    <message>
        <source>'{text}' could mean any of {names}. Write it as the layer does.</source>
        <translation>“{text}”可能指 {names} 中的任何一个。请按图层中的写法填写。</translation>
    </message>
    <message>
        <source>'{text}' does not include {names}, which the layer spells differently. Add them to the list if they belong.</source>
        <translation>“{text}”不包括 {names}，它们在图层中的写法不同。如应包括，请将其加入列表。</translation>
    </message>
    <message>
        <source>'{text}' does not name one of the crops of '{layer}', which are: {names}. Write each once, with its name and its classes, as in '{example}'.</source>
        <translation>“{text}”不是“{layer}”中的作物，其作物为：{names}。每种作物写一次，写明名称和类别，如“{example}”。</translation>
    </message>
    <message>
        <source>'{text}' is both a class and a range of classes. Put it in double quotes for the class, or list the codes of the range one by one.</source>
        <translation>“{text}”既是一个类别，又是一个类别范围。如指该类别，请用英文双引号括起；如指范围，请逐一列出其中的代码。</translation>
    </message>
    <message>
        <source>'{text}' is taken to mean all of {names}. For one spelling alone, put it in double quotes.</source>
        <translation>“{text}”被视为包括 {names} 的全部写法。如只指其中一种，请用英文双引号括起。</translation>
    </message>
    <message>
        <source>(crop index)</source>
        <translation>(作物综合指数)</translation>
    </message>
    <message>
        <source>(not yet)</source>
        <translation>（尚未调查）</translation>
    </message>
    <message>
        <source>({area} ha)</source>
        <translation>（{area} 公顷）</translation>
    </message>
    <message>
        <source>1 (not fitted)</source>
        <translation>1（未拟合）</translation>
    </message>
    <message>
        <source>1=Wheat, 2=Maize, 7=Water</source>
        <translation>1=小麦, 2=玉米, 7=水体</translation>
    </message>
    <message>
        <source>30 or more is wise.</source>
        <translation>建议不少于 30。</translation>
    </message>
    <message>
        <source>A CV is the standard error as a share of the area; a 95% interval reaches about twice as far. The direct estimate uses only a county's own units. 'Estimate the survey' also draws on the map and the other counties, and usually does better.</source>
        <translation>变异系数是标准误与面积之比；95% 置信区间的半宽约为其两倍。直接估计只用本县的单元。“估计调查结果”还利用地图和其他县的信息，通常更精确。</translation>
    </message>
    <message>
        <source>A GeoTIFF of strata numbered from 1, with 0 as nodata.</source>
        <translation>分层的 GeoTIFF，各层从 1 开始编号，0 为无数据。</translation>
    </message>
    <message>
        <source>A PDF with a map of each crop. A project beside it holds the layout, to restyle.</source>
        <translation>每种作物一幅地图的 PDF。旁边的工程文件保存布局，可修改样式。</translation>
    </message>
    <message>
        <source>A PSU and an SSU cannot both cost nothing. Give their costs.</source>
        <translation>PSU 和 SSU 的费用不能都为零。请给出其费用。</translation>
    </message>
    <message>
        <source>A PSU counts in every stratum that it touches.</source>
        <translation>一个 PSU 在其涉及的每一层中都计数。</translation>
    </message>
    <message>
        <source>A PSU must hold a whole number of SSUs, but {psu:g} m is {across:.4g} times {ssu:g} m. Try PSUs of {better:g} m.</source>
        <translation>PSU 必须包含整数个 SSU，但 {psu:g} m 是 {ssu:g} m 的 {across:.4g} 倍。可尝试 {better:g} m 的 PSU。</translation>
    </message>
    <message>
        <source>A bin width of {width:g} is too small for these values.</source>
        <translation>组距 {width:g} 对这些值而言过小。</translation>
    </message>
    <message>
        <source>A bootstrap needs at least two replicates.</source>
        <translation>自助法至少需要重复两次。</translation>
    </message>
    <message>
        <source>A cell costs {visit:,g}, and {area:,g} for each km² of its ground. The best size depends on these two figures, so enter your own.</source>
        <translation>每个网格的固定费用为 {visit:,g}，每 km² 土地另需 {area:,g}。最优尺度取决于这两个数，请填写自己的实际值。</translation>
    </message>
    <message>
        <source>A chart is left out, because matplotlib is not installed:</source>
        <translation>因未安装 matplotlib，略去一幅图表：</translation>
    </message>
    <message>
        <source>A class raster, such as that from 'Cluster imagery into strata'.</source>
        <translation>分类栅格，如“影像聚类分层”的结果。</translation>
    </message>
    <message>
        <source>A classification that covers the sample units.</source>
        <translation>覆盖各样本单元的分类图。</translation>
    </message>
    <message>
        <source>A county is flagged if its CV is above {limit:g}%, or for the reason in its note.</source>
        <translation>变异系数大于 {limit:g}% 或有备注所述原因的县会被标记。</translation>
    </message>
    <message>
        <source>A county with a larger relative error is flagged as unreliable.</source>
        <translation>相对误差更大的县将标记为不可靠。</translation>
    </message>
    <message>
        <source>A county's change is less sure than its area, and rests on a model.</source>
        <translation>县的变化量不如其面积可靠，且依赖模型。</translation>
    </message>
    <message>
        <source>A covariate is constant in the sample, or repeats the others. Leave it out.</source>
        <translation>某个协变量在样本中为常数，或与其他协变量重复。请将其去掉。</translation>
    </message>
    <message>
        <source>A cover shows one crop. Name one in 'Crops', or set 'Map values' to classes.</source>
        <translation>覆盖度图只表示一种作物。请在“作物”中只写一种，或把“地图像元值”设为类别。</translation>
    </message>
    <message>
        <source>A crop is listed twice. List each once.</source>
        <translation>有作物被列出两次。每种只能列出一次。</translation>
    </message>
    <message>
        <source>A crop map, a frame or a labelled pilot sample, and your costs.</source>
        <translation>作物图、抽样框或已观测的试点样本，以及各项费用。</translation>
    </message>
    <message>
        <source>A crop map, and each crop's classes on it.</source>
        <translation>一幅作物图，以及各作物在图上的类别。</translation>
    </message>
    <message>
        <source>A crop map, and if you can a later one to stand for the truth.</source>
        <translation>一幅作物图；如有可能，再用一幅较晚的图充当真值。</translation>
    </message>
    <message>
        <source>A crop map, and what a visit and a labelled km² cost you.</source>
        <translation>一幅作物图，以及一次到访和观测一平方千米的费用。</translation>
    </message>
    <message>
        <source>A crop that it lacks gets no change.</source>
        <translation>其中没有的作物不计算变化量。</translation>
    </message>
    <message>
        <source>A design will do if its mean RE and mean CV are at most {limit:g}% and its coverage is at least {coverage:g}%. These are means: about one survey in nine is off by more than twice the mean RE. A curve's knee is its point farthest below the line between its ends, so it depends on the range that was tried.</source>
        <translation>平均 RE 和平均 CV 均不超过 {limit:g}% 且覆盖率不低于 {coverage:g}% 的设计即为达标。这些都是平均值：大约每九次调查中有一次的误差超过平均 RE 的两倍。曲线的拐点是位于两端连线下方最远的点，因此与试验的范围有关。</translation>
    </message>
    <message>
        <source>A dot's label is 1 for the crop and 0 for other land, or else its hectares of the crop throughout, but one is {value:g}. If these are classes, fill in 'Crops'.</source>
        <translation>格网点的观测值应为 1（该作物）或 0（其他土地），或者全部填写作物的公顷数，但有一个值为 {value:g}。如果这些是类别，请填写“作物”。</translation>
    </message>
    <message>
        <source>A draw in proportion to size needs a size of zero or more for every PSU.</source>
        <translation>与规模成比例的抽样要求每个 PSU 的规模都不小于零。</translation>
    </message>
    <message>
        <source>A drawn PSU holds too little ground for an SSU ({rows}).</source>
        <translation>有抽中的 PSU 面积过小，容不下一个 SSU（{rows}）。</translation>
    </message>
    <message>
        <source>A feature for each county and crop, if counties are given.</source>
        <translation>提供县图层时，每个县、每种作物一个要素。</translation>
    </message>
    <message>
        <source>A field sheet has room for {limit} label columns, not {count}.</source>
        <translation>外业调查表最多容纳 {limit} 个观测值列，不能是 {count} 个。</translation>
    </message>
    <message>
        <source>A file that may hold labels or other work is never replaced. Choose another place, or delete the file if nobody needs it.</source>
        <translation>可能存有观测值或其他工作成果的文件一律不会被替换。请另选位置；如确已无人需要该文件，也可将其删除。</translation>
    </message>
    <message>
        <source>A floor, since intervals from very few PSUs miss more often than they say.</source>
        <translation>设此下限是因为 PSU 过少时，置信区间漏掉真值的频率高于标称值。</translation>
    </message>
    <message>
        <source>A frame is used as it is. Give a frame or a boundary, not both.</source>
        <translation>抽样框将按原样使用。抽样框和边界只能给出一项。</translation>
    </message>
    <message>
        <source>A frame that a boundary has cut is needed with its geometry.</source>
        <translation>被边界裁切过的抽样框须带有几何图形。</translation>
    </message>
    <message>
        <source>A frame to use as it is, instead of laying a grid over the map.</source>
        <translation>直接使用的抽样框，不再在地图上布设网格。</translation>
    </message>
    <message>
        <source>A frame with a number for each unit, such as the one from 'Build frame'.</source>
        <translation>每个单元都有一个数值的抽样框，如“构建抽样框”的输出。</translation>
    </message>
    <message>
        <source>A grade's stations are in proportion to its parcels times their standard deviation, divided by the square root of a station's cost. Each grade has at least two.</source>
        <translation>各等别的监测点数与地块数乘以其标准差、再除以单点费用的平方根成比例。每个等别至少两个。</translation>
    </message>
    <message>
        <source>A grid of {size:g} m has {count:,.0f} cells here, and the limit is {limit:,}. Grid sizes are in metres.</source>
        <translation>{size:g} m 的网格在此有 {count:,.0f} 个格，上限为 {limit:,}。网格尺寸以米为单位。</translation>
    </message>
    <message>
        <source>A labelled sample and the counties, and if you have it the frame.</source>
        <translation>已观测的样本和县图层；如有，还有抽样框。</translation>
    </message>
    <message>
        <source>A labelled sample and the counties. Say whether the labels are cultivated land or the rest.</source>
        <translation>已观测的样本和县图层。请说明观测值是耕地还是非耕地。</translation>
    </message>
    <message>
        <source>A labelled sample with the same frame and strata, such as last year's. Give its frame too, to plan for the regression estimator.</source>
        <translation>抽样框和分层都相同的已观测样本，如上一年的样本。如要按回归估计量设计，请同时给出其抽样框。</translation>
    </message>
    <message>
        <source>A labelled sample, and if you have it its frame.</source>
        <translation>已观测的样本；如有，还有其抽样框。</translation>
    </message>
    <message>
        <source>A large layer needs room in the temporary folder '{folder}' ({reason}). Free some space on that disk.</source>
        <translation>大图层需要临时文件夹“{folder}”中有足够空间（{reason}）。请清理该磁盘。</translation>
    </message>
    <message>
        <source>A map of polygons, to use instead of a raster.</source>
        <translation>用来代替栅格的多边形地图。</translation>
    </message>
    <message>
        <source>A map predicts itself without error, so the regression estimator's gain cannot be measured on one map. Give a second map or a pilot sample.</source>
        <translation>地图预测自身时没有误差，因此无法在一幅地图上度量回归估计量的增益。请给出第二幅地图或预调查样本。</translation>
    </message>
    <message>
        <source>A map whose classes are the gross cultivated land.</source>
        <translation>一幅地图，其指定类别即耕地毛面积的范围。</translation>
    </message>
    <message>
        <source>A map's cultivated land includes ditches, paths and other features too thin for it to show. From a sample in which they were measured, this estimates their share in each county, and takes it off the county's gross cultivated area.</source>
        <translation>地图上的耕地包含沟渠、小路等因过窄而无法显示的细小地物。本算法根据实测了这些地物的样本，估计其在各县的占比，并从该县的耕地毛面积中扣除。</translation>
    </message>
    <message>
        <source>A missing label is not a zero. Label them, or tick 'Reweight for missing labels'.</source>
        <translation>观测值缺失不等于零。请补充观测，或勾选“对缺失观测值重新加权”。</translation>
    </message>
    <message>
        <source>A model predicts each county's share from its zones, and from the map where there is one. The county's own sample units then correct that prediction: much where they are many, little where they are few (the composite method).</source>
        <translation>先由模型根据分区（有地图时也根据地图）预测各县的占比，再用本县的样本单元校正该预测：单元多则校正幅度大，单元少则校正幅度小（组合估计）。</translation>
    </message>
    <message>
        <source>A model predicts each county's share from its zones, and from the map where there is one. The sample units in the county and around it then correct that prediction: the nearer they lie, the more they count (the spatial method).</source>
        <translation>模型根据各县的分区（有地图时还根据地图）预测其占比，再由县内及周边的样本单元修正：距离越近，作用越大（空间方法）。</translation>
    </message>
    <message>
        <source>A network of {size:,} stations does not fit these {parcels:,} parcels, of which {free:,} can take a new station and {existing:,} have one. Choose a size from {least:,} to {most:,}.</source>
        <translation>含 {size:,} 个监测点的监测网不适合这 {parcels:,} 个地块，其中 {free:,} 个可设新监测点，{existing:,} 个已有监测点。请在 {least:,} 至 {most:,} 之间选择点数。</translation>
    </message>
    <message>
        <source>A new season starts: label all {count:,} units. Keep '{name}', and give it to 'Estimate the survey' as last season's sample.</source>
        <translation>新一季开始：请观测全部 {count:,} 个单元。保留“{name}”，在“估计调查结果”中用作上一季的样本。</translation>
    </message>
    <message>
        <source>A number such as a land-quality index. Empty rows are left out.</source>
        <translation>耕地质量指数等数值。为空的行不予使用。</translation>
    </message>
    <message>
        <source>A number that every unit has, and that goes with the crop's area.</source>
        <translation>每个单元都有、且与作物面积相关的数值。</translation>
    </message>
    <message>
        <source>A parcel counts as one point inside it.</source>
        <translation>每个地块以其内部的一个点代表。</translation>
    </message>
    <message>
        <source>A pilot sample gives the variances by itself. Clear '{label}', or the pilot.</source>
        <translation>预调查样本本身即可给出方差。请清空“{label}”或预调查样本。</translation>
    </message>
    <message>
        <source>A plan for counties is always spatially balanced, whatever the selection.</source>
        <translation>按县设计的方案总是空间均衡的，与所选抽取方式无关。</translation>
    </message>
    <message>
        <source>A polygon of '{name}' surrounds a pole, which the CRS of the other layers cannot show. Reproject them to a polar CRS.</source>
        <translation>“{name}”中有多边形环绕极点，其他图层的坐标系无法表示。请将这些图层重投影到极地坐标系。</translation>
    </message>
    <message>
        <source>A raster of land-cover classes that shows the crop.</source>
        <translation>含有该作物的土地覆盖分类栅格。</translation>
    </message>
    <message>
        <source>A raster of land-cover classes, the more recent the better.</source>
        <translation>土地覆盖分类栅格，越新越好。</translation>
    </message>
    <message>
        <source>A raster of strata, and if you can the crop's expected share of each.</source>
        <translation>分层栅格；如有可能，还有各层中该作物的预期占比。</translation>
    </message>
    <message>
        <source>A raster of what strata could be made on: cultivated land, or an older map.</source>
        <translation>可作为分层依据的栅格，如耕地或较早的地图。</translation>
    </message>
    <message>
        <source>A raster or polygons of the season that was labelled. It narrows the intervals, and its mistakes and clouds do not bias them. It must not have been trained on this sample's labels: the errors would come out too small.</source>
        <translation>所观测季节的栅格或多边形地图。它能缩窄置信区间，其错误和云区不会造成偏差。该图不得用本样本的观测值训练，否则误差会被低估。</translation>
    </message>
    <message>
        <source>A raster that stands for the ground. It should differ from the first map as much as the surveyed season will: another year, or another producer.</source>
        <translation>代表实地情况的栅格。它与第一幅地图的差异应与调查季的实际差异相当，如另一年份或另一制图方的地图。</translation>
    </message>
    <message>
        <source>A row for each class. Accuracies run from 0 to 1.</source>
        <translation>每个类别一行。精度取值为 0 至 1。</translation>
    </message>
    <message>
        <source>A row for each crop, in hectares.</source>
        <translation>每种作物一行，单位为公顷。</translation>
    </message>
    <message>
        <source>A row for each crop, with its error.</source>
        <translation>每种作物一行，附其误差。</translation>
    </message>
    <message>
        <source>A row for each design.</source>
        <translation>每种设计一行。</translation>
    </message>
    <message>
        <source>A row for each distance class.</source>
        <translation>每个距离组一行。</translation>
    </message>
    <message>
        <source>A row for each label field and stratum, in hectares, with its line.</source>
        <translation>每个观测值字段的每一层一行，单位为公顷，附校正直线。</translation>
    </message>
    <message>
        <source>A row for each label field, in hectares.</source>
        <translation>每个观测值字段一行，单位为公顷。</translation>
    </message>
    <message>
        <source>A row for each pair of a mapped and a reference class.</source>
        <translation>地图类别与参考类别的每种组合一行。</translation>
    </message>
    <message>
        <source>A row for each parent and crop, and for any surveyed ground outside the counties.</source>
        <translation>每个上级单位、每种作物一行；各县之外的调查地面也各有一行。</translation>
    </message>
    <message>
        <source>A row for each size.</source>
        <translation>每种尺度一行。</translation>
    </message>
    <message>
        <source>A row for each stratum, with its pixels or its area_ha.</source>
        <translation>每层一行，含其像元数或 area_ha。</translation>
    </message>
    <message>
        <source>A row for each stratum.</source>
        <translation>每层一行。</translation>
    </message>
    <message>
        <source>A row for each value of the parent field, or one for all the counties.</source>
        <translation>上级单位字段的每个值一行，或所有县合为一行。</translation>
    </message>
    <message>
        <source>A row for each zone.</source>
        <translation>每个分区一行。</translation>
    </message>
    <message>
        <source>A sample drawn here, or plain footprints, points or rows from elsewhere.</source>
        <translation>本插件抽取的样本，或来自别处的普通覆盖范围、点或数据行。</translation>
    </message>
    <message>
        <source>A sample drawn in proportion to size cannot be rotated, because its weights would not stay exact. Top it up, keep all its PSUs with 0%, or draw a new sample.</source>
        <translation>按规模成比例抽取的样本不能轮换，因为权重将不再准确。可以追加、用 0% 保留全部 PSU，或重新抽样。</translation>
    </message>
    <message>
        <source>A sample labelled with the area of those features, and the counties.</source>
        <translation>以这些地物面积为观测值的样本，以及县图层。</translation>
    </message>
    <message>
        <source>A sample of polygons.</source>
        <translation>一份多边形样本。</translation>
    </message>
    <message>
        <source>A sample of {count:,} PSUs cannot be topped up to {size:,}. Give its new size, which is more than {count:,} and at most the frame's {most:,} PSUs.</source>
        <translation>含 {count:,} 个 PSU 的样本不能追加到 {size:,} 个。请给出新的样本容量，须大于 {count:,}，且不超过抽样框的 {most:,} 个 PSU。</translation>
    </message>
    <message>
        <source>A sample of {size:,} PSUs does not fit this frame. Choose a size from {smallest:,} (two in each stratum) to {largest:,} (the whole frame).</source>
        <translation>含 {size:,} 个 PSU 的样本不适合此抽样框。请在 {smallest:,}（每层两个）至 {largest:,}（整个抽样框）之间选择样本容量。</translation>
    </message>
    <message>
        <source>A sample of {size:,} PSUs does not fit this frame. It needs at least 2, and {count:,} PSUs hold ground of the strata.</source>
        <translation>含 {size:,} 个 PSU 的样本不适合此抽样框。至少需要 2 个，而含有各层土地的 PSU 共 {count:,} 个。</translation>
    </message>
    <message>
        <source>A sample with its column unit_id.</source>
        <translation>一份带有 unit_id 列的样本。</translation>
    </message>
    <message>
        <source>A scheduler needs Dask. Install 'distributed' into QGIS's Python, or clear the address.</source>
        <translation>使用调度器需要 Dask。请在 QGIS 的 Python 中安装“distributed”，或清空该地址。</translation>
    </message>
    <message>
        <source>A second map needs a frame of polygons. For points, give a field of true areas.</source>
        <translation>使用第二幅地图需要多边形抽样框。对于点，请给出真实面积字段。</translation>
    </message>
    <message>
        <source>A second stage needs at least one SSU in each PSU.</source>
        <translation>第二阶段要求每个 PSU 至少抽取一个 SSU。</translation>
    </message>
    <message>
        <source>A secondary sample needs both the primary and better labels.</source>
        <translation>二级样本需要同时具有初测值和精测值。</translation>
    </message>
    <message>
        <source>A shapefile cannot hold the column '{name}'. Save the sample as a GeoPackage.</source>
        <translation>Shapefile 无法容纳列“{name}”。请将样本另存为 GeoPackage。</translation>
    </message>
    <message>
        <source>A spatially balanced draw needs each PSU's place. Give the frame with its geometry, or set 'Selection of PSUs' to simple random.</source>
        <translation>空间均衡抽样需要各 PSU 的位置。请给出带几何图形的抽样框，或将“PSU 抽选方法”设为简单随机。</translation>
    </message>
    <message>
        <source>A spatially balanced draw needs the place of every PSU.</source>
        <translation>空间均衡抽样需要每个 PSU 的位置。</translation>
    </message>
    <message>
        <source>A standard error that all labels share, as a part of the cultivated area.</source>
        <translation>所有观测值共有的标准误，以占耕地面积的比例表示。</translation>
    </message>
    <message>
        <source>A systematic sample's error depends on how its step meets the frame's rows. Compare again before you change the number of PSUs, the strata or the frame.</source>
        <translation>系统样本的误差取决于抽样间距与抽样框各行的对应关系。更改 PSU 数、分层或抽样框之前，请重新比较。</translation>
    </message>
    <message>
        <source>A table without geometry will do.</source>
        <translation>可以是不含几何图形的表。</translation>
    </message>
    <message>
        <source>A target error for two stages needs the planning field map_ha, whose SSUs are known.</source>
        <translation>两阶段抽样的目标误差需要以 map_ha 为设计依据字段，因为只有它的 SSU 值是已知的。</translation>
    </message>
    <message>
        <source>A target error needs the crop's expected share of each stratum. Give a table of priors, or a crop map under 'Advanced'.</source>
        <translation>目标误差需要该作物在各层的预期占比。请提供先验比例表，或在“高级参数”下提供作物图。</translation>
    </message>
    <message>
        <source>A target error of {target:g}% for '{name}' is out of reach. The best that can be had is {best:.3g}%, from all {size:,} PSUs with {ssus} SSUs in each. Draw more SSUs, or raise the target.</source>
        <translation>“{name}”无法达到 {target:g}% 的目标误差。即使抽取全部 {size:,} 个 PSU、每个抽取 {ssus} 个 SSU，最好也只能达到 {best:.3g}%。请多抽一些 SSU，或放宽目标。</translation>
    </message>
    <message>
        <source>A target error of {target:g}% is out of reach with {ssus} SSUs in each PSU: all {size:,} PSUs would give {best:.3g}%. Draw more SSUs, or raise the target.</source>
        <translation>每个 PSU 抽取 {ssus} 个 SSU 时无法达到 {target:g}% 的目标误差：抽取全部 {size:,} 个 PSU 也只能达到 {best:.3g}%。请多抽一些 SSU，或放宽目标。</translation>
    </message>
    <message>
        <source>A top-up adds PSUs to this season's sample. It keeps every unit and label, and corrects the weights. A rotation starts a new season: it replaces the oldest PSUs, and gives a sample without labels. Keep last season's layer: with it, 'Estimate the survey' gives the change, more precisely than two separate samples would.</source>
        <translation>追加是给本季样本增加 PSU，保留全部单元和观测值，并修正权重。轮换则开始新的一季：替换最早入样的 PSU，得到不带观测值的样本。请保留上一季的图层：有了它，“估计调查结果”能给出变化量，且比两个独立样本更精确。</translation>
    </message>
    <message>
        <source>A unit cannot cost nothing. Give one of the two costs.</source>
        <translation>单元的费用不能为零。请至少给出两项费用之一。</translation>
    </message>
    <message>
        <source>A unit that is done needs its label. One that was not seen must have none, not even 0.</source>
        <translation>已完成的单元必须有观测值；未能观测的单元不得填写，也不能填 0。</translation>
    </message>
    <message>
        <source>A variance of {noise:.4g} was added for unexplained change.</source>
        <translation>已针对未解释的变化加入 {noise:.4g} 的方差。</translation>
    </message>
    <message>
        <source>A variogram from only {count} places is uncertain.</source>
        <translation>仅由 {count} 处数据得出的变异函数不确定性较大。</translation>
    </message>
    <message>
        <source>A variogram needs a range above zero, and a nugget and a partial sill that are not negative and not both zero.</source>
        <translation>变异函数的变程必须大于零，块金值和偏基台值不得为负，且不能同时为零。</translation>
    </message>
    <message>
        <source>A variogram needs values at {least} or more different places, and there are only {count}.</source>
        <translation>变异函数至少需要 {least} 个不同位置的值，但只有 {count} 个。</translation>
    </message>
    <message>
        <source>Access refused</source>
        <translation>被拒绝进入</translation>
    </message>
    <message>
        <source>Accuracies</source>
        <translation>精度</translation>
    </message>
    <message>
        <source>Accuracy report</source>
        <translation>精度报告</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>新增</translation>
    </message>
    <message>
        <source>Added {count:,} PSUs. The strata have {sizes}.</source>
        <translation>已增加 {count:,} 个 PSU。各层的样本量为 {sizes}。</translation>
    </message>
    <message>
        <source>Adds the PSUs' outlines to the project and the field sheets.</source>
        <translation>在工程和外业调查表中添加 PSU 的轮廓。</translation>
    </message>
    <message>
        <source>Adjusted</source>
        <translation>校正面积</translation>
    </message>
    <message>
        <source>After swaps</source>
        <translation>交换后</translation>
    </message>
    <message>
        <source>Agree</source>
        <translation>一致</translation>
    </message>
    <message>
        <source>Agreement</source>
        <translation>一致率</translation>
    </message>
    <message>
        <source>Agreement between interpreters</source>
        <translation>判读员之间的一致性</translation>
    </message>
    <message>
        <source>Agreement between two interpreters (%)</source>
        <translation>两位判读员的一致率（%）</translation>
    </message>
    <message>
        <source>All</source>
        <translation>全部</translation>
    </message>
    <message>
        <source>All PSUs, with their strata.</source>
        <translation>全部 PSU 及其所属的层。</translation>
    </message>
    <message>
        <source>All counties</source>
        <translation>各县合计</translation>
    </message>
    <message>
        <source>All counties (ha)</source>
        <translation>各县合计（公顷）</translation>
    </message>
    <message>
        <source>All counties together; the {confidence:g}% interval runs from {lower} to {upper}.</source>
        <translation>各县合计；{confidence:g}% 置信区间为 {lower} 至 {upper}。</translation>
    </message>
    <message>
        <source>All ground</source>
        <translation>全部土地</translation>
    </message>
    <message>
        <source>All the pieces, and the secondary sample if one was drawn.</source>
        <translation>全部片块；如抽取了二级样本，还有二级样本。</translation>
    </message>
    <message>
        <source>All the units of the region. A table will do for drawing whole PSUs.</source>
        <translation>区域内的全部单元。如抽取整个 PSU，用表即可。</translation>
    </message>
    <message>
        <source>All use the same variogram, existing stations and exclusions. Random and stratified figures are means over {count} networks. The plain grid is the one nearest in count.</source>
        <translation>各方案使用相同的变异函数、现有监测点和排除条件。随机和分层方案的数字是 {count} 个监测网的均值。规则网格取点数最接近的一个。</translation>
    </message>
    <message>
        <source>Allocation</source>
        <translation>样本分配</translation>
    </message>
    <message>
        <source>Allocation (option number)</source>
        <translation>样本分配（选项序号）</translation>
    </message>
    <message>
        <source>Allocation weights must be zero or more.</source>
        <translation>分配权重不得小于零。</translation>
    </message>
    <message>
        <source>Allocation: {name}.</source>
        <translation>样本分配：{name}。</translation>
    </message>
    <message>
        <source>Allocations</source>
        <translation>样本分配方式</translation>
    </message>
    <message>
        <source>Allowing for skew and unseen map errors (recommended)</source>
        <translation>考虑偏态和未见的地图错误（推荐）</translation>
    </message>
    <message>
        <source>Always</source>
        <translation>总是</translation>
    </message>
    <message>
        <source>An MSE to reach needs a value field or a whole variogram, to give it a unit.</source>
        <translation>目标 MSE 需要数值字段或完整的变异函数来确定其单位。</translation>
    </message>
    <message>
        <source>An SSU layer needs an SSU size below the PSU size.</source>
        <translation>输出 SSU 图层要求 SSU 边长小于 PSU 边长。</translation>
    </message>
    <message>
        <source>An empty box is no label. Type 0 for a crop that is absent.</source>
        <translation>空白不算观测值。没有该作物时请输入 0。</translation>
    </message>
    <message>
        <source>An empty cell in the table never removes a label.</source>
        <translation>表中的空单元格绝不会清除已有的观测值。</translation>
    </message>
    <message>
        <source>An error needs at least two labelled PSUs. Label more.</source>
        <translation>估计误差至少需要两个已观测的 PSU。请多观测一些。</translation>
    </message>
    <message>
        <source>An error of {target:g}% at {confidence:g}% confidence takes {count:,} cells and costs {cost}.</source>
        <translation>在 {confidence:g}% 置信水平下达到 {target:g}% 的误差需要 {count:,} 个格网，费用为 {cost}。</translation>
    </message>
    <message>
        <source>An interpretation error of {error:g}% is included.</source>
        <translation>已计入 {error:g}% 的判读误差。</translation>
    </message>
    <message>
        <source>An interval holds the true area in about {confidence:g} of 100 such surveys. It allows for sampling, but not for mistakes in the labels. The CV is the standard error as a share of the estimate. A PSU is a block of ground drawn for the sample.</source>
        <translation>在 100 次这样的调查中，约有 {confidence:g} 次置信区间包含真实面积。区间考虑了抽样误差，不包括观测错误。变异系数是标准误与估计值之比。PSU 是为样本抽取的一块地面。</translation>
    </message>
    <message>
        <source>Another {area} {unit} lie outside the counties.</source>
        <translation>另有 {area} {unit}位于各县之外。</translation>
    </message>
    <message>
        <source>Answers such as Cloud. The rest of a plot stands for all of it, if it is at least half.</source>
        <translation>如“云”之类的答案。若样地的其余部分不少于一半，则以其代表整个样地。</translation>
    </message>
    <message>
        <source>Area</source>
        <translation>面积</translation>
    </message>
    <message>
        <source>Area Frame Sampling</source>
        <translation>面积框抽样</translation>
    </message>
    <message>
        <source>Area Frame Sampling needs SciPy, which this QGIS lacks. On Windows, run the OSGeo4W setup and add python3-scipy. On Debian or Ubuntu, install the package python3-scipy. Then restart QGIS.</source>
        <translation>面积框抽样需要 SciPy，但当前 QGIS 未安装。在 Windows 上，请运行 OSGeo4W 安装程序并添加 python3-scipy；在 Debian 或 Ubuntu 上，请安装 python3-scipy 软件包。然后重启 QGIS。</translation>
    </message>
    <message>
        <source>Area assumed to be like the covered ground (ha)</source>
        <translation>假定与已覆盖地面相同的面积（公顷）</translation>
    </message>
    <message>
        <source>Area estimate</source>
        <translation>面积估计</translation>
    </message>
    <message>
        <source>Area frame survey</source>
        <translation>面积框抽样调查</translation>
    </message>
    <message>
        <source>Area of a pixel (ha)</source>
        <translation>像元面积（公顷）</translation>
    </message>
    <message>
        <source>Area report</source>
        <translation>面积报告</translation>
    </message>
    <message>
        <source>Areas</source>
        <translation>面积</translation>
    </message>
    <message>
        <source>Areas and accuracies</source>
        <translation>面积与精度</translation>
    </message>
    <message>
        <source>Areas are in the unit of the column '{column}'. For hectares, give '{label}'.</source>
        <translation>面积的单位与“{column}”列相同。如需公顷，请给出“{label}”。</translation>
    </message>
    <message>
        <source>Areas are sums of the weights. For hectares, give '{label}'.</source>
        <translation>面积为权重之和。如需以公顷计，请给出“{label}”。</translation>
    </message>
    <message>
        <source>Areas that are alike inside. Without them, classes of the frame's mapped share.</source>
        <translation>内部较为均质的区域。不指定时，按抽样框的图上占比分级。</translation>
    </message>
    <message>
        <source>As degrees they are off the globe: they may be metres, or x and y swapped.</source>
        <translation>若以度计，它们超出了地球的范围：其单位可能是米，或 x 与 y 颠倒了。</translation>
    </message>
    <message>
        <source>Ask for 1 to {limit} strata, not {count}.</source>
        <translation>层数应为 1 至 {limit}，不能是 {count}。</translation>
    </message>
    <message>
        <source>Assess accuracy</source>
        <translation>精度评价</translation>
    </message>
    <message>
        <source>Assume that it holds none of the crop</source>
        <translation>假定其没有该作物</translation>
    </message>
    <message>
        <source>At least two for each stratum.</source>
        <translation>每层至少两个。</translation>
    </message>
    <message>
        <source>At {count:,} points the map differs from the column map_class. If the points were drawn on another map, choose map_class as the stratum field and give that map's class sizes in a table. Otherwise choose it as the map class field.</source>
        <translation>有 {count:,} 个样点处的地图类别与 map_class 列不同。如果样点是在另一幅地图上抽取的，请选择 map_class 作为层字段，并用表给出那幅地图各类别的规模；否则请选择它作为地图类别字段。</translation>
    </message>
    <message>
        <source>At {size:,g} m the stratifier does not help: the sample needs {count:,} cells with its strata, and {simple:,} without.</source>
        <translation>尺度为 {size:,g} m 时，分层标志没有帮助：分层需要 {count:,} 个网格，不分层需要 {simple:,} 个。</translation>
    </message>
    <message>
        <source>At {size:,g} m, strata made on the stratifier cut the sample from {simple:,} cells to {count:,}.</source>
        <translation>尺度为 {size:,g} m 时，按分层标志分层可使样本从 {simple:,} 个网格减至 {count:,} 个。</translation>
    </message>
    <message>
        <source>Atlas</source>
        <translation>地图集</translation>
    </message>
    <message>
        <source>Atlas project</source>
        <translation>地图集工程</translation>
    </message>
    <message>
        <source>Autocorrelation and cost</source>
        <translation>空间自相关与费用</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>自动</translation>
    </message>
    <message>
        <source>Back (Left)</source>
        <translation>上一个（←）</translation>
    </message>
    <message>
        <source>Background of the field sheets</source>
        <translation>外业调查表的底图</translation>
    </message>
    <message>
        <source>Band</source>
        <translation>波段</translation>
    </message>
    <message>
        <source>Band of the strata</source>
        <translation>分层所在波段</translation>
    </message>
    <message>
        <source>Band profiles</source>
        <translation>波段曲线</translation>
    </message>
    <message>
        <source>Band profiles. Strata with similar profiles can be merged.</source>
        <translation>波段曲线。曲线相近的层可以合并。</translation>
    </message>
    <message>
        <source>Bands to cluster</source>
        <translation>参与聚类的波段</translation>
    </message>
    <message>
        <source>Battese, Harter and Fuller (1988)</source>
        <translation>Battese、Harter 和 Fuller（1988）</translation>
    </message>
    <message>
        <source>Before the bias correction it was {raw} {unit}.</source>
        <translation>偏差校正前为 {raw} {unit}。</translation>
    </message>
    <message>
        <source>Beside other networks</source>
        <translation>与其他监测网对比</translation>
    </message>
    <message>
        <source>Best</source>
        <translation>最好</translation>
    </message>
    <message>
        <source>Bias (%)</source>
        <translation>偏差（%）</translation>
    </message>
    <message>
        <source>Bin</source>
        <translation>组距区间</translation>
    </message>
    <message>
        <source>Bin width for cumulative √f</source>
        <translation>累积 √f 法的组距</translation>
    </message>
    <message>
        <source>Bootstrap replicates</source>
        <translation>自助法重复次数</translation>
    </message>
    <message>
        <source>Both errors already have the gain from drawing the sample by strata.</source>
        <translation>两种误差都已包含分层抽样带来的增益。</translation>
    </message>
    <message>
        <source>Both give each PSU the same chance.</source>
        <translation>两种方式下各 PSU 的入样概率相同。</translation>
    </message>
    <message>
        <source>Boundary</source>
        <translation>边界</translation>
    </message>
    <message>
        <source>Budget</source>
        <translation>预算</translation>
    </message>
    <message>
        <source>Build frame</source>
        <translation>构建抽样框</translation>
    </message>
    <message>
        <source>Bulletin</source>
        <translation>公报</translation>
    </message>
    <message>
        <source>By gross area (Wang et al. 2002)</source>
        <translation>按毛面积（Wang et al. 2002）</translation>
    </message>
    <message>
        <source>By hand</source>
        <translation>手动</translation>
    </message>
    <message>
        <source>By map_ha, the crop is {own:.1%} of '{sample}' but {whole:.1%} of the frame '{frame}'. Either they are from different maps, and the estimates are biased, or the sample is not random over the frame.</source>
        <translation>按 map_ha 计，该作物在“{sample}”中占 {own:.1%}，在抽样框“{frame}”中却占 {whole:.1%}。要么两者来自不同的地图，估计值因而有偏；要么样本不是从整个抽样框中随机抽取的。</translation>
    </message>
    <message>
        <source>By mapped share</source>
        <translation>按图上占比</translation>
    </message>
    <message>
        <source>By mapped share (recommended)</source>
        <translation>按图上占比（推荐）</translation>
    </message>
    <message>
        <source>CV</source>
        <translation>变异系数</translation>
    </message>
    <message>
        <source>CV (%)</source>
        <translation>变异系数（%）</translation>
    </message>
    <message>
        <source>Cancelled. Nothing was written.</source>
        <translation>已取消，未写入任何内容。</translation>
    </message>
    <message>
        <source>Cannot see</source>
        <translation>看不清</translation>
    </message>
    <message>
        <source>Cannot see (X)</source>
        <translation>看不清 (X)</translation>
    </message>
    <message>
        <source>Cell size (m)</source>
        <translation>网格尺度（m）</translation>
    </message>
    <message>
        <source>Cell sizes (metres)</source>
        <translation>网格尺度（米）</translation>
    </message>
    <message>
        <source>Cells</source>
        <translation>网格数</translation>
    </message>
    <message>
        <source>Cells count as independent below this.</source>
        <translation>低于此值时视为网格相互独立。</translation>
    </message>
    <message>
        <source>Cells of {size:,g} m would do the same for {cost}, and are just as valid.</source>
        <translation>{size:,g} 米的格网达到同样精度只需 {cost}，且同样有效。</translation>
    </message>
    <message>
        <source>Cells of {size:g} m are smaller than the map's pixels. Sizes are in metres.</source>
        <translation>{size:g} m 的网格比地图像元还小。尺度以米为单位。</translation>
    </message>
    <message>
        <source>Cells to draw</source>
        <translation>要抽取的网格数</translation>
    </message>
    <message>
        <source>Cells with strata</source>
        <translation>分层后的网格数</translation>
    </message>
    <message>
        <source>Cells without strata</source>
        <translation>不分层的网格数</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>变化量</translation>
    </message>
    <message>
        <source>Change (ha)</source>
        <translation>变化量（公顷）</translation>
    </message>
    <message>
        <source>Change since last season</source>
        <translation>较上一季的变化</translation>
    </message>
    <message>
        <source>Change: lower</source>
        <translation>变化量：下限</translation>
    </message>
    <message>
        <source>Change: standard error</source>
        <translation>变化量：标准误</translation>
    </message>
    <message>
        <source>Change: upper</source>
        <translation>变化量：上限</translation>
    </message>
    <message>
        <source>Check that it is of the same quantity, in the same unit.</source>
        <translation>请确认它针对的是同一个量，且单位相同。</translation>
    </message>
    <message>
        <source>Check that the labels were not converted already.</source>
        <translation>请确认观测值此前未被换算过。</translation>
    </message>
    <message>
        <source>Check their ids.</source>
        <translation>请检查其编号。</translation>
    </message>
    <message>
        <source>Choose a sample with its geometry. 'Plan a survey' draws one.</source>
        <translation>请选择带几何的样本。可用“制定调查方案”抽取样本。</translation>
    </message>
    <message>
        <source>Choose under 'Label fields' which column of '{name}' holds the labels: {names}.</source>
        <translation>请在“观测值字段”中选择“{name}”的哪一列存放观测值：{names}。</translation>
    </message>
    <message>
        <source>Choose unit size</source>
        <translation>选择抽样单元尺度</translation>
    </message>
    <message>
        <source>Choose where to write the secondary sample, or set the SSUs in each PSU to 0.</source>
        <translation>请选择二级样本的输出位置，或将每个 PSU 的 SSU 数设为 0。</translation>
    </message>
    <message>
        <source>Chooses the parcels or points from which ordinary kriging best rebuilds the values of the last full survey. Give a number of stations, an MSE to reach, or both. With no old values, the kriging variance method spreads the stations. Enter the next survey's results in the stations' column 'measured', and run 'Krige from stations'.</source>
        <translation>选出一组地块或点，使普通克里金法能据此最好地还原上次全面调查的值。请给出监测点数、目标均方误差（MSE），或两者都给出。没有历史值时，用克里金方差法均匀布点。将下次调查的结果填入监测点的“measured”列，然后运行“由监测点克里金插值”。</translation>
    </message>
    <message>
        <source>Chosen</source>
        <translation>选定</translation>
    </message>
    <message>
        <source>Class</source>
        <translation>类别</translation>
    </message>
    <message>
        <source>Class field</source>
        <translation>类别字段</translation>
    </message>
    <message>
        <source>Class field of the polygons</source>
        <translation>多边形的类别字段</translation>
    </message>
    <message>
        <source>Class field of the stratifier</source>
        <translation>分层标志的类别字段</translation>
    </message>
    <message>
        <source>Class field of this season's map</source>
        <translation>本季地图的类别字段</translation>
    </message>
    <message>
        <source>Class names</source>
        <translation>类别名称</translation>
    </message>
    <message>
        <source>Class {code}</source>
        <translation>类别 {code}</translation>
    </message>
    <message>
        <source>Class {names} has an accuracy of 100% with no error, because no point met a mistake. That does not show that the map has none.</source>
        <translation>类别 {names} 的精度为 100% 且没有误差，这是因为样点未遇到错分，并不说明地图没有错误。</translation>
    </message>
    <message>
        <source>Class {name} can take from {least} to {most:,} points, not {size:g}.</source>
        <translation>类别 {name} 可抽取 {least} 至 {most:,} 个样点，不能是 {size:g} 个。</translation>
    </message>
    <message>
        <source>Classes</source>
        <translation>类别</translation>
    </message>
    <message>
        <source>Classes are given, but no class field of '{name}'. Choose the field, or clear the classes if every polygon is the crop.</source>
        <translation>已给出类别，但未指定“{name}”的类别字段。请选择该字段；如果所有多边形都是该作物，请清空类别。</translation>
    </message>
    <message>
        <source>Classes of other crops</source>
        <translation>其他作物的类别</translation>
    </message>
    <message>
        <source>Classes of the crop</source>
        <translation>作物类别</translation>
    </message>
    <message>
        <source>Classes of the mapped share</source>
        <translation>图上占比的分级数</translation>
    </message>
    <message>
        <source>Classes that mean 'not seen'</source>
        <translation>表示“未能观测”的类别</translation>
    </message>
    <message>
        <source>Clear</source>
        <translation>清除</translation>
    </message>
    <message>
        <source>Click a field's corners, and right-click to close it. Ground in no field is other land. Enter moves on.</source>
        <translation>单击地块的各个角点，右击闭合。地块以外算作其他土地。按 Enter 继续。</translation>
    </message>
    <message>
        <source>Click or drag over the dots that are {name}. Right-click a dot that you cannot see. Enter moves on.</source>
        <translation>单击或拖过属于{name}的格网点。看不清的格网点请右击。按 Enter 继续。</translation>
    </message>
    <message>
        <source>Clips the Thiessen polygons. If empty, the parcels do, or their hull if sparse.</source>
        <translation>用于裁剪泰森多边形。留空则用地块裁剪；地块稀疏时用其凸包。</translation>
    </message>
    <message>
        <source>Cluster centres were fitted by k-means to a random sample of up to {count:,} pixels. Each pixel then joined the nearest centre, measured over the bands that it has. Strata are numbered by rising mean value.</source>
        <translation>随机抽取至多 {count:,} 个像元，用 k-means 拟合聚类中心，再按各像元有数据的波段计算距离，将其归入最近的中心。各层按均值从小到大编号。</translation>
    </message>
    <message>
        <source>Cluster imagery into strata</source>
        <translation>影像聚类分层</translation>
    </message>
    <message>
        <source>Coarse imagery</source>
        <translation>低分辨率影像</translation>
    </message>
    <message>
        <source>Coarse imagery as one raster, such as a season of NDVI with a band for each date.</source>
        <translation>合为一个栅格的粗分辨率影像，例如每个日期一个波段的一季 NDVI。</translation>
    </message>
    <message>
        <source>Code</source>
        <translation>代码</translation>
    </message>
    <message>
        <source>Collect Earth Online</source>
        <translation>Collect Earth Online</translation>
    </message>
    <message>
        <source>Collect Earth Online cannot hold these ids, so its plots are numbered from 1. Keep the column pl_unit_id in what you download.</source>
        <translation>Collect Earth Online 无法保存这些编号，因此样地改从 1 开始编号。请在下载的数据中保留 pl_unit_id 列。</translation>
    </message>
    <message>
        <source>Collect Earth Online needs whole numbers in the column unit_id of '{name}'.</source>
        <translation>Collect Earth Online 要求“{name}”的 unit_id 列为整数。</translation>
    </message>
    <message>
        <source>Collect Earth Online plots</source>
        <translation>Collect Earth Online 样地</translation>
    </message>
    <message>
        <source>Collect Earth Online samples</source>
        <translation>Collect Earth Online 样点</translation>
    </message>
    <message>
        <source>Column</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Columns for the labels</source>
        <translation>观测值写入的各列</translation>
    </message>
    <message>
        <source>Columns: stratum, prior (the crop's expected share, 0 to 1) and, to merge strata, merge_to. Wrong priors widen the interval, but do not bias it.</source>
        <translation>各列为：stratum、prior（预期的作物占比，0 至 1），以及用于合并层的 merge_to。先验比例不准会使置信区间变宽，但不会造成偏差。</translation>
    </message>
    <message>
        <source>Compare designs</source>
        <translation>比较抽样设计</translation>
    </message>
    <message>
        <source>Comparison</source>
        <translation>对比</translation>
    </message>
    <message>
        <source>Comparison of designs</source>
        <translation>抽样设计比较</translation>
    </message>
    <message>
        <source>Composite</source>
        <translation>组合估计</translation>
    </message>
    <message>
        <source>Composite (recommended)</source>
        <translation>组合估计（推荐）</translation>
    </message>
    <message>
        <source>Confidence level (%)</source>
        <translation>置信水平（%）</translation>
    </message>
    <message>
        <source>Corrected</source>
        <translation>校正后</translation>
    </message>
    <message>
        <source>Correlation</source>
        <translation>相关系数</translation>
    </message>
    <message>
        <source>Correlogram: {model}, sill {sill:.4g}, nugget {nugget:.4g}, range {reach:,.0f} m.</source>
        <translation>相关图：{model}，基台值 {sill:.4g}，块金值 {nugget:.4g}，变程 {reach:,.0f} m。</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>费用</translation>
    </message>
    <message>
        <source>Cost of a PSU</source>
        <translation>每个 PSU 的费用</translation>
    </message>
    <message>
        <source>Cost of a PSU in each stratum</source>
        <translation>各层每个 PSU 的费用</translation>
    </message>
    <message>
        <source>Cost of a cell</source>
        <translation>每个网格的费用</translation>
    </message>
    <message>
        <source>Cost of a station in each grade</source>
        <translation>各等别每个监测点的费用</translation>
    </message>
    <message>
        <source>Cost of an SSU</source>
        <translation>每个 SSU 的费用</translation>
    </message>
    <message>
        <source>Cost of labelling a km²</source>
        <translation>每 km² 的观测费用</translation>
    </message>
    <message>
        <source>Cost-optimal</source>
        <translation>费用最优分配</translation>
    </message>
    <message>
        <source>Costs must be above zero.</source>
        <translation>费用必须大于零。</translation>
    </message>
    <message>
        <source>Could not be reached</source>
        <translation>无法到达</translation>
    </message>
    <message>
        <source>Counties</source>
        <translation>县</translation>
    </message>
    <message>
        <source>Counties show their name and estimate where there is room.</source>
        <translation>空间允许时，各县标注名称和估计值。</translation>
    </message>
    <message>
        <source>Counties without polygons need '{label}'.</source>
        <translation>没有多边形的县需要“{label}”。</translation>
    </message>
    <message>
        <source>Counties without polygons or sizes cannot be scaled to a total. Give '{label}'.</source>
        <translation>县既无多边形又无规模数据时，无法按总量平差。请给出“{label}”。</translation>
    </message>
    <message>
        <source>Counties: {count:,}, of which {weak:,} are unreliable.</source>
        <translation>共 {count:,} 个县，其中 {weak:,} 个不可靠。</translation>
    </message>
    <message>
        <source>County</source>
        <translation>县</translation>
    </message>
    <message>
        <source>County estimates</source>
        <translation>分县估计值</translation>
    </message>
    <message>
        <source>County field of the sample</source>
        <translation>样本的县字段</translation>
    </message>
    <message>
        <source>County model</source>
        <translation>县级模型</translation>
    </message>
    <message>
        <source>County name field</source>
        <translation>县名字段</translation>
    </message>
    <message>
        <source>County report</source>
        <translation>分县报告</translation>
    </message>
    <message>
        <source>Covariates in the sample</source>
        <translation>样本中的协变量</translation>
    </message>
    <message>
        <source>Cover fraction (0 to 1)</source>
        <translation>覆盖度（0 至 1）</translation>
    </message>
    <message>
        <source>Cover in per cent</source>
        <translation>覆盖度（百分数）</translation>
    </message>
    <message>
        <source>Coverage</source>
        <translation>覆盖率</translation>
    </message>
    <message>
        <source>Coverage (%)</source>
        <translation>覆盖率（%）</translation>
    </message>
    <message>
        <source>Create example data</source>
        <translation>创建示例数据</translation>
    </message>
    <message>
        <source>Crop</source>
        <translation>作物</translation>
    </message>
    <message>
        <source>Crop (class {classes})</source>
        <translation>作物（类别 {classes}）</translation>
    </message>
    <message>
        <source>Crop in a cell (ha)</source>
        <translation>格网内作物面积（公顷）</translation>
    </message>
    <message>
        <source>Crop index</source>
        <translation>作物指数</translation>
    </message>
    <message>
        <source>Crop {name}</source>
        <translation>作物 {name}</translation>
    </message>
    <message>
        <source>Crops</source>
        <translation>作物</translation>
    </message>
    <message>
        <source>Crops on last season's map</source>
        <translation>上一季地图上的作物</translation>
    </message>
    <message>
        <source>Crops on this season's map</source>
        <translation>本季地图上的作物</translation>
    </message>
    <message>
        <source>Crops that the strata ignore, with a slash between them: 147 / 153,158. They are read from the second map if there is one.</source>
        <translation>分层时不考虑的作物，用斜杠分隔：147 / 153,158。如有第二幅图，则从该图读取。</translation>
    </message>
    <message>
        <source>Cross-validation</source>
        <translation>交叉验证</translation>
    </message>
    <message>
        <source>Cultivated area</source>
        <translation>耕地面积</translation>
    </message>
    <message>
        <source>Cultivated area report</source>
        <translation>耕地面积报告</translation>
    </message>
    <message>
        <source>Cultivated land</source>
        <translation>耕地</translation>
    </message>
    <message>
        <source>Cumulative √f</source>
        <translation>累积 √f 法</translation>
    </message>
    <message>
        <source>Currency</source>
        <translation>货币</translation>
    </message>
    <message>
        <source>Dask scheduler</source>
        <translation>Dask 调度器</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Default design</source>
        <translation>默认设计</translation>
    </message>
    <message>
        <source>Default design, in proportion to ground</source>
        <translation>默认设计，与地面面积成比例</translation>
    </message>
    <message>
        <source>Densified without Thiessen cells</source>
        <translation>加密（不用泰森多边形）</translation>
    </message>
    <message>
        <source>Design</source>
        <translation>设计</translation>
    </message>
    <message>
        <source>Design comparison report</source>
        <translation>设计比较报告</translation>
    </message>
    <message>
        <source>Design effect</source>
        <translation>设计效应</translation>
    </message>
    <message>
        <source>Design monitoring network</source>
        <translation>设计监测网</translation>
    </message>
    <message>
        <source>Designs</source>
        <translation>各种设计</translation>
    </message>
    <message>
        <source>Designs: {count:,}, each repeated {replicates:,} times on a frame of {psus:,} PSUs.</source>
        <translation>共 {count:,} 种设计，在含 {psus:,} 个 PSU 的抽样框上各重复 {replicates:,} 次。</translation>
    </message>
    <message>
        <source>Detail</source>
        <translation>详情</translation>
    </message>
    <message>
        <source>Direct</source>
        <translation>直接估计</translation>
    </message>
    <message>
        <source>Direct: the county's own units</source>
        <translation>直接估计：本县的单元</translation>
    </message>
    <message>
        <source>Direction</source>
        <translation>方向</translation>
    </message>
    <message>
        <source>Distance (km)</source>
        <translation>距离（km）</translation>
    </message>
    <message>
        <source>Distance (m)</source>
        <translation>距离（m）</translation>
    </message>
    <message>
        <source>Distance classes</source>
        <translation>距离分组数</translation>
    </message>
    <message>
        <source>Distances are measured in {crs}.</source>
        <translation>距离在 {crs} 中量算。</translation>
    </message>
    <message>
        <source>Distances are measured on an equidistant projection centred on the layer.</source>
        <translation>距离在以该图层为中心的等距投影上量算。</translation>
    </message>
    <message>
        <source>Distribution</source>
        <translation>分布</translation>
    </message>
    <message>
        <source>Divides each band by its standard deviation.</source>
        <translation>将各波段除以其标准差。</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>已完成</translation>
    </message>
    <message>
        <source>Dots</source>
        <translation>格网点</translation>
    </message>
    <message>
        <source>Dots are the sample units, by their share of '{field}'.</source>
        <translation>圆点为样本单元，按“{field}”的占比着色。</translation>
    </message>
    <message>
        <source>Dots are the sample units.</source>
        <translation>圆点为样本单元。</translation>
    </message>
    <message>
        <source>Dots are the sampled PSUs. The estimate is for the whole region.</source>
        <translation>圆点为入样的 PSU。估计值针对整个区域。</translation>
    </message>
    <message>
        <source>Dots in a unit</source>
        <translation>每个单元的格网点数</translation>
    </message>
    <message>
        <source>Dots in each unit</source>
        <translation>每个单元的格网点数</translation>
    </message>
    <message>
        <source>Dots to label</source>
        <translation>待观测格网点</translation>
    </message>
    <message>
        <source>Down</source>
        <translation>减少</translation>
    </message>
    <message>
        <source>Draw MAFS sample</source>
        <translation>抽取 MAFS 样本</translation>
    </message>
    <message>
        <source>Draw points by class</source>
        <translation>按类别抽取样点</translation>
    </message>
    <message>
        <source>Draw sample</source>
        <translation>抽取样本</translation>
    </message>
    <message>
        <source>Draw the fields (F)</source>
        <translation>勾绘地块 (F)</translation>
    </message>
    <message>
        <source>Draw the recommended design with 'Plan a survey'.</source>
        <translation>用“制定调查方案”按推荐的设计抽样。</translation>
    </message>
    <message>
        <source>Draw the share</source>
        <translation>抽取复判单元</translation>
    </message>
    <message>
        <source>Draw {psus:,} PSUs, and label them whole</source>
        <translation>抽取 {psus:,} 个 PSU，并观测整个 PSU</translation>
    </message>
    <message>
        <source>Draw {psus:,} PSUs, with {ssus} SSUs in each</source>
        <translation>抽取 {psus:,} 个 PSU，每个抽取 {ssus} 个 SSU</translation>
    </message>
    <message>
        <source>Draw {sizes} PSUs from them (allocation: {allocation}).</source>
        <translation>从中抽取 {sizes} 个 PSU（样本分配：{allocation}）。</translation>
    </message>
    <message>
        <source>Drawn PSUs</source>
        <translation>抽中的 PSU</translation>
    </message>
    <message>
        <source>Drawn PSUs that map it</source>
        <translation>图上有该作物的入样 PSU 数</translation>
    </message>
    <message>
        <source>Drawn from a frame of {count:,} PSUs.</source>
        <translation>抽自含 {count:,} 个 PSU 的抽样框。</translation>
    </message>
    <message>
        <source>Draws PSUs from each stratum of a frame, and SSUs within them where the frame has any. The frame may be a grid, parcels or points. The sample carries its design in its columns: keep them, and enter each unit's hectares of the crop in obs_ha.</source>
        <translation>从抽样框的各层中抽取 PSU；如果抽样框有 SSU，再在其中抽取 SSU。抽样框可以是网格、地块或点。样本的各列记有抽样设计，请予保留，并将各单元的作物公顷数填入 obs_ha。</translation>
    </message>
    <message>
        <source>Draws an exact number of pixels at random from each class of a raster of any size, as points at their centres. Enter each point's true class in ref_class, then run 'Assess accuracy'. The points are in random order, so their order does not give away the map's class.</source>
        <translation>从任意大小栅格的每个类别中随机抽取确定数量的像元，以像元中心为样点。将各样点的真实类别填入 ref_class，然后运行“精度评价”。样点按随机顺序排列，不会从顺序上泄露地图类别。</translation>
    </message>
    <message>
        <source>Drew {psus:,} PSUs, with {units:,} units to label.</source>
        <translation>已抽取 {psus:,} 个 PSU，共 {units:,} 个待观测单元。</translation>
    </message>
    <message>
        <source>Each PSU gave {count} SSUs, or all it has if that is fewer.</source>
        <translation>每个 PSU 抽取 {count} 个 SSU，不足时全部抽取。</translation>
    </message>
    <message>
        <source>Each PSU holds secondary units (SSUs) of {size:,g} m.</source>
        <translation>每个 PSU 内含边长 {size:,g} m 的二级抽样单元（SSU）。</translation>
    </message>
    <message>
        <source>Each PSU's chance was in proportion to its area, with each stratum's ground weighted by the square root of prior times (1 - prior). That puts most of the sample where the crop's share is least certain. Priors were kept at least {floor:g} from 0 and 1.</source>
        <translation>各 PSU 的入样概率与其面积成比例，其中各层的土地按“先验比例 × (1 - 先验比例)”的平方根加权。这使大部分样本落在作物占比最不确定的区域。先验比例与 0 和 1 至少相差 {floor:g}。</translation>
    </message>
    <message>
        <source>Each PSU's part in each stratum, with the design in its columns.</source>
        <translation>各 PSU 落在各层内的部分，各列中记有抽样设计。</translation>
    </message>
    <message>
        <source>Each band was first divided by its standard deviation.</source>
        <translation>各波段已预先除以其标准差。</translation>
    </message>
    <message>
        <source>Each class's pixels, area and points, and the CV to expect for its area.</source>
        <translation>各类别的像元数、面积、样点数，以及其面积的预期变异系数。</translation>
    </message>
    <message>
        <source>Each county is a stratum with a set number of PSUs. They were drawn at random with planned chances, spread over the map's strata and the ground.</source>
        <translation>每个县是一层，PSU 数固定。PSU 按设定的概率随机抽取，并在图上各层和地面上均匀散布。</translation>
    </message>
    <message>
        <source>Each county's PSUs and the CV to expect, if counties are given.</source>
        <translation>提供县图层时，给出各县的 PSU 数和预期变异系数。</translation>
    </message>
    <message>
        <source>Each county's estimate and {confidence:g}% interval.</source>
        <translation>各县的估计值及其 {confidence:g}% 置信区间。</translation>
    </message>
    <message>
        <source>Each county's share comes from its own sample units alone (the direct method). A county with fewer than two sampled PSUs gets no estimate.</source>
        <translation>各县的占比仅由本县的样本单元得出（直接估计）。抽中的 PSU 少于两个的县没有估计值。</translation>
    </message>
    <message>
        <source>Each county's share in each zone. A field is named after its zone, or as W1 for zone 1.</source>
        <translation>各县在各分区中的占比。字段以分区命名，或以 W1 表示分区 1。</translation>
    </message>
    <message>
        <source>Each covariate in the sample needs one field of county means.</source>
        <translation>样本中的每个协变量都需要一个县均值字段。</translation>
    </message>
    <message>
        <source>Each crop's name and its codes on the map: Wheat=1; Maize=2,3; Rice=12-14. For one crop, the codes alone will do. Polygons may have names as codes.</source>
        <translation>各作物的名称及其在图上的代码：Wheat=1; Maize=2,3; Rice=12-14。只有一种作物时，只写代码即可。多边形可用名称作代码。</translation>
    </message>
    <message>
        <source>Each crop's name and its codes on this map: Wheat=1; Maize=2,3. For one crop, the codes alone will do. If empty, the sample's crops with the planning map's codes.</source>
        <translation>各作物的名称及其在本图上的代码：Wheat=1; Maize=2,3。只有一种作物时，只写代码即可。留空则使用样本的作物和设计底图的代码。</translation>
    </message>
    <message>
        <source>Each crop's name and the dots' codes or names for it: Wheat=1; Maize=2,3. If empty, the sample's crops; or for one crop, labels of 1 and 0 or each dot's hectares.</source>
        <translation>各作物的名称及格网点上对应的代码或名称：Wheat=1; Maize=2,3。留空则使用样本的作物；只有一种作物时，观测值可为 1 和 0，或各点的公顷数。</translation>
    </message>
    <message>
        <source>Each design was drawn, labelled and estimated {count:,} times, on a truth of {area} {unit}. RE is the estimate's distance from the truth, as a share of it. CV is the standard error that the survey would publish, as a share of its estimate. Coverage is how often its interval held the truth. The design effect is the mean squared error over that of a simple random sample of as many labelled units.</source>
        <translation>在真值为 {area} {unit}的总体上，对每种设计重复抽样、观测和估计 {count:,} 次。相对误差（RE）是估计值与真值之差的绝对值占真值的比例。变异系数（CV）是调查将发布的标准误占估计值的比例。覆盖率是置信区间包含真值的频率。设计效应是其均方误差与观测单元数相同的简单随机样本的均方误差之比。</translation>
    </message>
    <message>
        <source>Each has a unit_id of its own, and its unit's in parent_id.</source>
        <translation>每个网点有自己的 unit_id，所属单元的编号记在 parent_id 中。</translation>
    </message>
    <message>
        <source>Each kind of design at its cheapest sizes that will do, or else at its best.</source>
        <translation>每类设计取达标且费用最低的样本容量；均不达标时取其最好的结果。</translation>
    </message>
    <message>
        <source>Each label was multiplied by the number of units that it stands for.</source>
        <translation>每个观测值乘以其所代表的单元数。</translation>
    </message>
    <message>
        <source>Each of its classes is a stratum.</source>
        <translation>其中每个类别为一层。</translation>
    </message>
    <message>
        <source>Each of {fields} needs two different fields of the secondary sample, in the same order: one with its primary label ({primary}), and one with its better label ({better}).</source>
        <translation>{fields} 中的每一个都需要二级样本中两个不同的字段，且顺序相同：一个存放初测值（{primary}），一个存放精测值（{better}）。</translation>
    </message>
    <message>
        <source>Each parcel is predicted at a point inside it, by ordinary kriging from all the stations. The mean is that of the predictions, and its error allows for neighbours erring together. Intervals use Student's t with {df:g} degrees of freedom.</source>
        <translation>利用全部监测点，以普通克里金法在每个地块内部的一个点上作预测。均值为各预测值的均值，其误差考虑了相邻地块误差的相关性。置信区间采用自由度为 {df:g} 的 t 分布。</translation>
    </message>
    <message>
        <source>Each parcel's value in the last full survey. Leave it empty if there was none.</source>
        <translation>各地块在上次全面调查中的值。未做过全面调查则留空。</translation>
    </message>
    <message>
        <source>Each point stands for its part of its stratum's area.</source>
        <translation>每个样点代表其所在层面积中的相应份额。</translation>
    </message>
    <message>
        <source>Each point stands for the area that its weight gives.</source>
        <translation>每个样点代表的面积由其权重给出。</translation>
    </message>
    <message>
        <source>Each point's true class.</source>
        <translation>各样点的真实类别。</translation>
    </message>
    <message>
        <source>Each row is the estimate with that interpreter's labels in the units that both labelled. If those are a fifth of the sample, labelling all of it would move the total about five times as far. The interval does not allow for this.</source>
        <translation>每一行是在两人都判读的单元中采用该判读员观测值所得的估计值。若这些单元占样本的五分之一，全部复判时总量的变动约为五倍。置信区间未计入这一点。</translation>
    </message>
    <message>
        <source>Each seed gives another county.</source>
        <translation>不同的随机种子生成不同的县。</translation>
    </message>
    <message>
        <source>Each share was then corrected by a line from the primary to the better labels of the secondary sample. Where the primary labels vary too little to fit a slope, their mean error is added. Mistakes in the better labels are not counted.</source>
        <translation>再用二级样本中由初测值到精测值的拟合直线校正各占比。初测值变异过小而无法拟合斜率时，改为加上其平均误差。精测值本身的错误未计入。</translation>
    </message>
    <message>
        <source>Each station left out in turn. Exact ones lie on the line.</source>
        <translation>依次留出每个监测点。预测完全准确的点落在直线上。</translation>
    </message>
    <message>
        <source>Each station predicted from the others, to find doubtful measurements.</source>
        <translation>用其他监测点预测每个监测点，以发现可疑的测量值。</translation>
    </message>
    <message>
        <source>Each station's cell, with its MSE.</source>
        <translation>各监测点的泰森多边形及其 MSE。</translation>
    </message>
    <message>
        <source>Each stratum's expected and realised sample.</source>
        <translation>各层的期望样本和实际样本。</translation>
    </message>
    <message>
        <source>Each unit that is unlabelled, repeated, unknown or changed.</source>
        <translation>未观测、重复、未知或有改动的各单元。</translation>
    </message>
    <message>
        <source>Each unit's expected hectares of the crop, for the allocation, the target error and selection proportional to size. If empty, 'map_ha'.</source>
        <translation>各单元预期的作物公顷数，用于样本分配、目标误差和与规模成比例的抽选。留空则使用“map_ha”。</translation>
    </message>
    <message>
        <source>Each unit's hectares of a crop from another source, instead of a second map. PSUs are then labelled whole.</source>
        <translation>来自其他来源的各单元作物公顷数，用来代替第二幅地图。此时观测整个 PSU。</translation>
    </message>
    <message>
        <source>Each unit's mapped hectares of the crop. If empty, 'map_ha'.</source>
        <translation>各单元作物的图上公顷数。留空则使用“map_ha”。</translation>
    </message>
    <message>
        <source>Each value is a zone.</source>
        <translation>每个值为一个分区。</translation>
    </message>
    <message>
        <source>Each zone's share comes from all its sample units, and a county's is the mix of its zones' (the indirect method). Its interval allows for how counties differ from their zones.</source>
        <translation>各分区的占比由其全部样本单元得出，各县的占比为其所含分区占比的加权平均（间接估计）。置信区间考虑了县与其分区之间的差异。</translation>
    </message>
    <message>
        <source>Earlier change (dynamic degree)</source>
        <translation>前期变化（动态度）</translation>
    </message>
    <message>
        <source>Empirical variogram</source>
        <translation>实验变异函数</translation>
    </message>
    <message>
        <source>End the file name of '{label}' in {ending}.</source>
        <translation>“{label}”的文件名须以 {ending} 结尾。</translation>
    </message>
    <message>
        <source>Enter the sizes in 'Plan a survey' or 'Draw sample'.</source>
        <translation>把样本量填入“制定调查方案”或“抽取样本”。</translation>
    </message>
    <message>
        <source>Equal</source>
        <translation>等额</translation>
    </message>
    <message>
        <source>Equal count</source>
        <translation>等数量</translation>
    </message>
    <message>
        <source>Equal interval</source>
        <translation>等间距</translation>
    </message>
    <message>
        <source>Error</source>
        <translation>误差</translation>
    </message>
    <message>
        <source>Error (%)</source>
        <translation>误差（%）</translation>
    </message>
    <message>
        <source>Error against cost</source>
        <translation>误差与费用的关系</translation>
    </message>
    <message>
        <source>Error against the SSUs in each PSU</source>
        <translation>误差与每个 PSU 的 SSU 数的关系</translation>
    </message>
    <message>
        <source>Error against the sampling fraction</source>
        <translation>误差与抽样比的关系</translation>
    </message>
    <message>
        <source>Error cut by</source>
        <translation>误差降幅</translation>
    </message>
    <message>
        <source>Error matrix</source>
        <translation>误差矩阵</translation>
    </message>
    <message>
        <source>Error matrix: points</source>
        <translation>误差矩阵：样点数</translation>
    </message>
    <message>
        <source>Error matrix: shares of the area</source>
        <translation>误差矩阵：面积占比</translation>
    </message>
    <message>
        <source>Error of crop {name}</source>
        <translation>作物 {name} 的误差</translation>
    </message>
    <message>
        <source>Error of the estimated mean</source>
        <translation>均值估计的误差</translation>
    </message>
    <message>
        <source>Error of the first crop (%)</source>
        <translation>第一种作物的误差（%）</translation>
    </message>
    <message>
        <source>Error of the mean</source>
        <translation>均值的误差</translation>
    </message>
    <message>
        <source>Error to expect (%)</source>
        <translation>预期误差（%）</translation>
    </message>
    <message>
        <source>Error with it</source>
        <translation>使用该图的误差</translation>
    </message>
    <message>
        <source>Error without the map</source>
        <translation>不用该图的误差</translation>
    </message>
    <message>
        <source>Errors</source>
        <translation>误差</translation>
    </message>
    <message>
        <source>Errors are widened where the land changed between two earlier maps.</source>
        <translation>在前期两幅地图之间发生变化的地方，误差已相应增大。</translation>
    </message>
    <message>
        <source>Estimate</source>
        <translation>估计</translation>
    </message>
    <message>
        <source>Estimate (ha)</source>
        <translation>估计值（公顷）</translation>
    </message>
    <message>
        <source>Estimate area</source>
        <translation>估计面积</translation>
    </message>
    <message>
        <source>Estimate before the correction (ha)</source>
        <translation>校正前的估计值（公顷）</translation>
    </message>
    <message>
        <source>Estimate by county</source>
        <translation>分县估计</translation>
    </message>
    <message>
        <source>Estimate cultivated area and change</source>
        <translation>估计耕地面积及其变化</translation>
    </message>
    <message>
        <source>Estimate from MAFS sample</source>
        <translation>由 MAFS 样本估计</translation>
    </message>
    <message>
        <source>Estimate net cultivated area</source>
        <translation>估计耕地净面积</translation>
    </message>
    <message>
        <source>Estimate plus or minus z standard errors (as published)</source>
        <translation>估计值加减 z 倍标准误（同文献）</translation>
    </message>
    <message>
        <source>Estimate the survey</source>
        <translation>估计调查结果</translation>
    </message>
    <message>
        <source>Estimated mean</source>
        <translation>均值估计值</translation>
    </message>
    <message>
        <source>Estimates</source>
        <translation>估计值</translation>
    </message>
    <message>
        <source>Estimates by parent</source>
        <translation>各上级单位估计值</translation>
    </message>
    <message>
        <source>Estimates by stratum</source>
        <translation>各层估计值</translation>
    </message>
    <message>
        <source>Estimates by zone</source>
        <translation>各分区估计值</translation>
    </message>
    <message>
        <source>Estimates each county's cultivated area for one year from a sample of its whole ground. With labels of the same units from an earlier date it also estimates the change, far more precisely than two separate surveys could.</source>
        <translation>根据在全部土地上抽取的样本，估计各县某一年的耕地面积。如有相同单元的前期观测值，还可估计变化量，其精度远高于两次独立的调查。</translation>
    </message>
    <message>
        <source>Estimates the crop's share and area in every county, with an interval, even where a county has few sample units or none. Give the frame if you have it: the map makes the estimates much sharper. Counties that should not be published are flagged and hatched.</source>
        <translation>估计每个县的作物占比和面积并给出置信区间，即使某县的样本单元很少或没有也可估计。如有抽样框请一并给出：地图可大幅提高估计精度。不宜发布的县会被标记并以斜线填充。</translation>
    </message>
    <message>
        <source>Estimates the hectares of one or more crops from the labelled pieces of 'Draw MAFS sample', with bootstrap intervals. Give the secondary sample too, and the bias of the pieces' labels is corrected by the better labels there.</source>
        <translation>根据“抽取 MAFS 样本”生成并已观测的片块，估计一种或多种作物的公顷数，并给出自助法置信区间。如同时给出二级样本，则用其中的精测值校正片块观测值的偏差。</translation>
    </message>
    <message>
        <source>Estimates the region's hectares of a crop from a labelled sample, with a standard error and an interval. Give the frame too: the map then narrows the interval, and its mistakes do not carry into the estimate. For a sample drawn elsewhere, name the design's fields under 'Advanced': strata, clusters and weights are enough, and a table without geometry will do.</source>
        <translation>由已观测样本估计区域内某种作物的公顷数，并给出标准误和置信区间。建议同时给出抽样框：这样可借助地图缩窄置信区间，而地图的错误不会带入估计值。对于在别处抽取的样本，请在“高级参数”中指定设计字段：有层、群和权重即可，也可以是不含几何图形的表。</translation>
    </message>
    <message>
        <source>Estimator</source>
        <translation>估计量</translation>
    </message>
    <message>
        <source>Estimator (option number)</source>
        <translation>估计量（选项序号）</translation>
    </message>
    <message>
        <source>Estimator: {name}.</source>
        <translation>估计量：{name}。</translation>
    </message>
    <message>
        <source>Estimators</source>
        <translation>估计量</translation>
    </message>
    <message>
        <source>Even the whole frame would not meet the region's target error. Draw more SSUs, or raise the target.</source>
        <translation>即使抽取整个抽样框也达不到区域的目标误差。请多抽 SSU，或放宽目标。</translation>
    </message>
    <message>
        <source>Even the whole frame would not meet the targets. Raise them.</source>
        <translation>即使抽取整个抽样框也达不到这些目标。请放宽目标。</translation>
    </message>
    <message>
        <source>Every PSU, with its chance of being drawn.</source>
        <translation>全部 PSU 及其入样概率。</translation>
    </message>
    <message>
        <source>Every SSU that can be drawn. A survey does not need this layer.</source>
        <translation>所有可被抽中的 SSU。调查本身不需要此图层。</translation>
    </message>
    <message>
        <source>Every drawn unit, labelled or not.</source>
        <translation>所有抽中的单元，无论是否已观测。</translation>
    </message>
    <message>
        <source>Every label in '{field}' is zero. The crop may be too rare for this sample to meet: the error of zero does not show that there is none.</source>
        <translation>“{field}”的观测值全部为零。该作物可能过于稀少而未被样本抽到：误差为零并不说明没有该作物。</translation>
    </message>
    <message>
        <source>Every parcel counts once, whatever its area. Next, measure at the stations, enter the results in the column 'measured', and run 'Krige from stations' with this variogram. The stations are not a random sample, so their plain average is no estimate of the area's mean.</source>
        <translation>每个地块不论面积大小都只计一次。下一步，请在监测点测量，将结果填入“measured”列，再用此变异函数运行“由监测点克里金插值”。监测点不是随机样本，其简单平均值不能作为区域均值的估计。</translation>
    </message>
    <message>
        <source>Every parcel counts the same</source>
        <translation>各地块等权</translation>
    </message>
    <message>
        <source>Every parcel of the area. Each counts as one point inside it.</source>
        <translation>区域内的全部地块。每个地块以其内部的一个点代表。</translation>
    </message>
    <message>
        <source>Every parcel's prediction from the stations' old values, and its error.</source>
        <translation>由监测点历史值得出的各地块预测值及其误差。</translation>
    </message>
    <message>
        <source>Every piece, labelled or not.</source>
        <translation>所有片块，无论是否已观测。</translation>
    </message>
    <message>
        <source>Every polygon of '{name}' is taken as the crop. If only some are, write their class in '{label}'.</source>
        <translation>“{name}”的所有多边形都被视为该作物。如果只有一部分是，请在“{label}”中写明其类别。</translation>
    </message>
    <message>
        <source>Every prior is 0, so no sample can meet a relative error.</source>
        <translation>所有先验比例都为 0，任何样本都无法达到相对误差目标。</translation>
    </message>
    <message>
        <source>Every stratum is declared empty, which leaves nothing to estimate.</source>
        <translation>所有层都被声明为没有作物，没有可估计的内容。</translation>
    </message>
    <message>
        <source>Every target is met (1 or 0)</source>
        <translation>是否达到全部目标（1 或 0）</translation>
    </message>
    <message>
        <source>Every unit needs a finite value to be stratified on.</source>
        <translation>每个单元都需要一个有限的分层标志值。</translation>
    </message>
    <message>
        <source>Every unit of both seasons has the same label for '{crop}' in each. If the labels were carried over and not measured again, this season's estimate and the change are wrong.</source>
        <translation>每个单元“{crop}”的观测值在两季完全相同。如果观测值是沿用的而非重新测量的，本季的估计值和变化量都是错的。</translation>
    </message>
    <message>
        <source>Every unit of some stratum has an area of zero.</source>
        <translation>某一层所有单元的面积均为零。</translation>
    </message>
    <message>
        <source>Every weight must be above zero.</source>
        <translation>所有权重都必须大于零。</translation>
    </message>
    <message>
        <source>Excel files</source>
        <translation>Excel 文件</translation>
    </message>
    <message>
        <source>Exchange</source>
        <translation>交换法</translation>
    </message>
    <message>
        <source>Exchange gives the least MSE on the old values. Grid and Thiessen is the published method. Kriging variance needs no old values.</source>
        <translation>交换法在历史值上的 MSE 最小。网格与泰森多边形法是文献中的方法。克里金方差法不需要历史值。</translation>
    </message>
    <message>
        <source>Exclude parcels marked in</source>
        <translation>排除地块的标记字段</translation>
    </message>
    <message>
        <source>Exclude parcels within</source>
        <translation>排除地块的范围</translation>
    </message>
    <message>
        <source>Existing</source>
        <translation>现有</translation>
    </message>
    <message>
        <source>Existing stations</source>
        <translation>现有监测点</translation>
    </message>
    <message>
        <source>Expand to whole strata</source>
        <translation>外推到整层</translation>
    </message>
    <message>
        <source>Expansion</source>
        <translation>简单外推</translation>
    </message>
    <message>
        <source>Expect a mean relative error of {re:.1%} and a CV of {cv:.1%}.</source>
        <translation>预期平均相对误差为 {re:.1%}，变异系数为 {cv:.1%}。</translation>
    </message>
    <message>
        <source>Expect an error of about {errors} of the crop's area at {confidence:g}% confidence, if it lies as the map shows it.</source>
        <translation>如果作物按图上所示分布，{confidence:g}% 置信水平下的预期误差约为作物面积的 {errors}。</translation>
    </message>
    <message>
        <source>Expect an error of about {errors} of the crop's area at {confidence:g}% confidence.</source>
        <translation>{confidence:g}% 置信水平下的预期误差约为作物面积的 {errors}。</translation>
    </message>
    <message>
        <source>Expected area ({unit})</source>
        <translation>预期面积（{unit}）</translation>
    </message>
    <message>
        <source>Expected county errors</source>
        <translation>各县预期误差</translation>
    </message>
    <message>
        <source>Expected error</source>
        <translation>预期误差</translation>
    </message>
    <message>
        <source>Expected sample</source>
        <translation>期望样本</translation>
    </message>
    <message>
        <source>Exponential</source>
        <translation>指数模型</translation>
    </message>
    <message>
        <source>Export sample for fieldwork</source>
        <translation>导出外业样本</translation>
    </message>
    <message>
        <source>Extended sample</source>
        <translation>更新后的样本</translation>
    </message>
    <message>
        <source>Favour strata that changed fast</source>
        <translation>侧重变化快的层</translation>
    </message>
    <message>
        <source>Fewest PSUs</source>
        <translation>最少 PSU 数</translation>
    </message>
    <message>
        <source>Fewest PSUs in a county</source>
        <translation>每县最少 PSU 数</translation>
    </message>
    <message>
        <source>Fewest pairs for a line</source>
        <translation>拟合直线所需的最少数据对</translation>
    </message>
    <message>
        <source>Fewest points in a class</source>
        <translation>每类最少样点数</translation>
    </message>
    <message>
        <source>Field sheets</source>
        <translation>外业调查表</translation>
    </message>
    <message>
        <source>Field sheets (PDF)</source>
        <translation>外业调查表（PDF）</translation>
    </message>
    <message>
        <source>Field to stratify on</source>
        <translation>分层标志字段</translation>
    </message>
    <message>
        <source>Field with the PSUs in the stratum</source>
        <translation>层内 PSU 总数字段</translation>
    </message>
    <message>
        <source>Field with the SSUs in the PSU</source>
        <translation>PSU 内 SSU 总数字段</translation>
    </message>
    <message>
        <source>Field with the dots' labels</source>
        <translation>格网点观测值字段</translation>
    </message>
    <message>
        <source>Fields</source>
        <translation>地块</translation>
    </message>
    <message>
        <source>Fields with the better labels</source>
        <translation>精测值字段</translation>
    </message>
    <message>
        <source>Fields with the primary labels</source>
        <translation>初测值字段</translation>
    </message>
    <message>
        <source>Figures after ± are the simulation's standard errors, and bars in charts are twice those.</source>
        <translation>±后的数字是模拟的标准误，图中误差棒为其两倍。</translation>
    </message>
    <message>
        <source>Fill in '{first}' or '{second}', not both.</source>
        <translation>“{first}”和“{second}”只能填写其一。</translation>
    </message>
    <message>
        <source>Finds the cheapest number of PSUs, and of SSUs in each, that meets a target error, or the most precise that a budget pays for. It counts both stages' variances and costs. One map or frame gives a lower bound, since it takes the map as true. Add a second map, or use a pilot sample, for a size to rely on.</source>
        <translation>求出达到目标误差且费用最低的 PSU 数和每个 PSU 的 SSU 数，或预算内精度最高的组合。两个阶段的方差和费用均予计入。只用一幅地图或抽样框得到的是下限，因为它把地图当作真值。如需可靠的样本容量，请添加第二幅地图或使用预调查样本。</translation>
    </message>
    <message>
        <source>Finite population correction</source>
        <translation>有限总体校正</translation>
    </message>
    <message>
        <source>First</source>
        <translation>第一位</translation>
    </message>
    <message>
        <source>First interpreter</source>
        <translation>第一判读员</translation>
    </message>
    <message>
        <source>First press the key of what covers most of the unit.</source>
        <translation>请先按下单元内面积最大的地类所对应的键。</translation>
    </message>
    <message>
        <source>Fit variogram</source>
        <translation>拟合变异函数</translation>
    </message>
    <message>
        <source>Flagged</source>
        <translation>已标记</translation>
    </message>
    <message>
        <source>Folder</source>
        <translation>文件夹</translation>
    </message>
    <message>
        <source>For Collect Earth Online. They are spread evenly over each polygon, from a random start.</source>
        <translation>用于 Collect Earth Online。样点从随机起点开始，均匀分布于各多边形内。</translation>
    </message>
    <message>
        <source>For a table of zone weights.</source>
        <translation>用于分区权重表。</translation>
    </message>
    <message>
        <source>For a unit with several rows in the table. All such units are listed.</source>
        <translation>适用于在表中有多行的单元。此类单元都会列出。</translation>
    </message>
    <message>
        <source>For comparison, the formula of Wang et al. (2019) gives {psus:,} PSUs for '{name}'. It counts the first stage only, with proportional allocation.</source>
        <translation>作为对照，按 Wang 等（2019）的公式，“{name}”需要 {psus:,} 个 PSU。该公式只计第一阶段，并采用比例分配。</translation>
    </message>
    <message>
        <source>For polygons. If empty, the field that holds the crops' classes.</source>
        <translation>用于多边形。留空则使用含有作物类别的字段。</translation>
    </message>
    <message>
        <source>For tables without geometry. Its values match the county name field.</source>
        <translation>用于不含几何图形的表。其值与县名字段对应。</translation>
    </message>
    <message>
        <source>For the allocation by hand, in the strata's order: 40,20,20,20.</source>
        <translation>用于手动分配，按层的顺序填写：40,20,20,20。</translation>
    </message>
    <message>
        <source>For the bias correction: 2 or more. With 0 there is no secondary sample.</source>
        <translation>用于偏差校正，至少为 2。为 0 时不抽二级样本。</translation>
    </message>
    <message>
        <source>For the cost-optimal allocation, in the strata's order: 100,100,150,200.</source>
        <translation>用于费用最优分配，按层的顺序填写：100,100,150,200。</translation>
    </message>
    <message>
        <source>For the grid and Thiessen method: one size, or several to choose from, as 3000,3500,4000. If empty, they are set from the number of stations.</source>
        <translation>用于网格与泰森多边形法：一个尺寸，或多个备选尺寸，如 3000,3500,4000。留空则根据监测点数确定。</translation>
    </message>
    <message>
        <source>For the model of Battese, Harter and Fuller, set 'Method' to 'Composite'.</source>
        <translation>如需 Battese、Harter 和 Fuller 的模型，请把“方法”设为“组合估计”。</translation>
    </message>
    <message>
        <source>For the stratified baseline, lowest grade first: 100,100,150,200. If empty, equal.</source>
        <translation>用于分层对照网，从最低等别开始：100,100,150,200。留空则费用相同。</translation>
    </message>
    <message>
        <source>For {crop}, expect the direct estimate to have a CV of {low:.1%} to {high:.1%} in {count:,} of the {total:,} counties.</source>
        <translation>对于 {crop}，在 {total:,} 个县中有 {count:,} 个县的直接估计预期变异系数为 {low:.1%} 至 {high:.1%}。</translation>
    </message>
    <message>
        <source>Forest</source>
        <translation>林地</translation>
    </message>
    <message>
        <source>Formats</source>
        <translation>格式</translation>
    </message>
    <message>
        <source>Four to six usually give most of the gain.</source>
        <translation>通常 4 至 6 层即可获得大部分增益。</translation>
    </message>
    <message>
        <source>Fraction</source>
        <translation>抽样比</translation>
    </message>
    <message>
        <source>Frame</source>
        <translation>抽样框</translation>
    </message>
    <message>
        <source>Frame as drawn</source>
        <translation>抽样时的抽样框</translation>
    </message>
    <message>
        <source>Frame or drawn PSUs</source>
        <translation>抽样框或抽中的 PSU</translation>
    </message>
    <message>
        <source>Frame or image footprints</source>
        <translation>抽样框或影像覆盖范围</translation>
    </message>
    <message>
        <source>Frame with probabilities</source>
        <translation>带入样概率的抽样框</translation>
    </message>
    <message>
        <source>Frame: planning field</source>
        <translation>抽样框：设计依据字段</translation>
    </message>
    <message>
        <source>Frame: stratum field</source>
        <translation>抽样框：层字段</translation>
    </message>
    <message>
        <source>Frame: true areas</source>
        <translation>抽样框：真实面积</translation>
    </message>
    <message>
        <source>From 0 to the whole unit, in {unit}.</source>
        <translation>取值从 0 到整个单元，单位为{unit}。</translation>
    </message>
    <message>
        <source>From a correlogram (Wang et al. 2002)</source>
        <translation>依据相关图（Wang 等，2002）</translation>
    </message>
    <message>
        <source>From the design</source>
        <translation>依据抽样设计</translation>
    </message>
    <message>
        <source>From {lower} to {upper} at {confidence:g}% confidence, with a standard error of {se}. It is over {parcels:,} parcels, from {stations:,} stations. {weighting}.</source>
        <translation>{confidence:g}% 置信区间为 {lower} 至 {upper}，标准误为 {se}。结果涵盖 {parcels:,} 个地块，依据 {stations:,} 个监测点。{weighting}。</translation>
    </message>
    <message>
        <source>Fully mapped areas</source>
        <translation>全覆盖调查区</translation>
    </message>
    <message>
        <source>Fully mapped areas are left out of the sample, and added with no sampling error.</source>
        <translation>全覆盖调查区不参与抽样，其面积直接加入，没有抽样误差。</translation>
    </message>
    <message>
        <source>Fully mapped areas need '{label}' too.</source>
        <translation>使用全覆盖调查区时还需要“{label}”。</translation>
    </message>
    <message>
        <source>GPX</source>
        <translation>GPX</translation>
    </message>
    <message>
        <source>GPX (GPS receivers)</source>
        <translation>GPX（GPS 接收机）</translation>
    </message>
    <message>
        <source>Gaussian</source>
        <translation>高斯模型</translation>
    </message>
    <message>
        <source>GeoPackage</source>
        <translation>GeoPackage</translation>
    </message>
    <message>
        <source>GeoPackage and project (QGIS, QField, Mergin Maps)</source>
        <translation>GeoPackage 和工程（QGIS、QField、Mergin Maps）</translation>
    </message>
    <message>
        <source>Give 'Plan a survey' these sizes, with the same counties and their targets. The other designs are only there to compare with: they promise the counties nothing.</source>
        <translation>请把这些样本量连同相同的县及其目标填入“制定调查方案”。其他设计仅供比较，不保证各县的精度。</translation>
    </message>
    <message>
        <source>Give a cost above zero for each of these grades: {names}.</source>
        <translation>请为下列每个等别给出大于零的费用：{names}。</translation>
    </message>
    <message>
        <source>Give a file for '{label}'.</source>
        <translation>请为“{label}”指定文件。</translation>
    </message>
    <message>
        <source>Give a layer for '{label}'.</source>
        <translation>请为“{label}”指定图层。</translation>
    </message>
    <message>
        <source>Give a map with the classes of the crop, a frame, or a pilot sample.</source>
        <translation>请给出地图及作物类别、抽样框或预调查样本。</translation>
    </message>
    <message>
        <source>Give a map with the classes of the crop, or a frame.</source>
        <translation>请给出地图及作物类别，或给出抽样框。</translation>
    </message>
    <message>
        <source>Give a variogram table, or type a model and its numbers, but not both.</source>
        <translation>请给出变异函数表，或填写模型及其参数，二者只能选一。</translation>
    </message>
    <message>
        <source>Give each stratum a prior, and run 'Draw MAFS sample'.</source>
        <translation>为每层给出先验比例，然后运行“抽取 MAFS 样本”。</translation>
    </message>
    <message>
        <source>Give it the other strata's share of the crop</source>
        <translation>采用其他各层的作物占比</translation>
    </message>
    <message>
        <source>Give one field with the earlier change, or two from two earlier maps.</source>
        <translation>请给出一个表示前期变化量的字段，或分别来自前期两幅地图的两个字段。</translation>
    </message>
    <message>
        <source>Give one layer of strata: a raster, or polygons under 'Advanced'.</source>
        <translation>请只给出一个分层图层：栅格，或“高级参数”中的多边形。</translation>
    </message>
    <message>
        <source>Give one map: a raster, or a polygon map under 'Advanced'.</source>
        <translation>请只给出一幅地图：栅格，或“高级参数”中的多边形地图。</translation>
    </message>
    <message>
        <source>Give one name under 'Columns for the labels' for each label field: {names}.</source>
        <translation>请在“观测值写入的各列”中为每个观测值字段各给出一个名称：{names}。</translation>
    </message>
    <message>
        <source>Give sampling fractions or numbers of PSUs, not both.</source>
        <translation>抽样比和 PSU 数只能给出一项。</translation>
    </message>
    <message>
        <source>Give sizes by hand or a target error, not both.</source>
        <translation>手动样本容量和目标误差只能给出一项。</translation>
    </message>
    <message>
        <source>Give sizes by hand or counties, not both.</source>
        <translation>手动样本量与县只能提供其一。</translation>
    </message>
    <message>
        <source>Give that frame, whole and without a filter, or none.</source>
        <translation>请提供该抽样框（完整且不带过滤条件），或不提供。</translation>
    </message>
    <message>
        <source>Give that frame, whole and without a filter.</source>
        <translation>请提供该抽样框，须完整且不带过滤条件。</translation>
    </message>
    <message>
        <source>Give the bands by number, such as 1-6,9, not as '{text}'.</source>
        <translation>请按编号给出波段，如 1-6,9，而不是“{text}”。</translation>
    </message>
    <message>
        <source>Give the bands equal weight</source>
        <translation>各波段等权</translation>
    </message>
    <message>
        <source>Give the number of stations, or an MSE to reach.</source>
        <translation>请给出监测点数或目标 MSE。</translation>
    </message>
    <message>
        <source>Give the right sample, or name its crops as this season's in the text column crop_set of every row, as in {example}.</source>
        <translation>请提供正确的样本，或在每一行的文本列 crop_set 中按本季的名称写明作物，如 {example}。</translation>
    </message>
    <message>
        <source>Give the stratifier as a raster or as polygons, not both.</source>
        <translation>分层标志请用栅格或多边形之一给出，不能两者都给。</translation>
    </message>
    <message>
        <source>Give the true areas as fields or as a map's classes, not both.</source>
        <translation>真实面积只能以字段或地图类别中的一种方式给出。</translation>
    </message>
    <message>
        <source>Give the variogram to 'Design monitoring network'.</source>
        <translation>把变异函数提供给“设计监测网”。</translation>
    </message>
    <message>
        <source>Give zones in one way only, not as {ways}.</source>
        <translation>请只用一种方式给出分区，不要同时使用{ways}。</translation>
    </message>
    <message>
        <source>Gives a map's error matrix, its accuracies, and each class's area adjusted for the map's errors, from a random sample of points, single or in clusters. The strata need not be the map's classes. Points from 'Draw points by class' need nothing else. For other points, give the map, a table of the strata's sizes, or their weights.</source>
        <translation>根据逐点或整群抽取的随机样点，给出地图的误差矩阵、各项精度，以及校正地图误差后的各类别面积。各层不必与地图的类别一致。“按类别抽取样点”生成的样点无需其他输入。对于其他样点，请给出地图、各层规模表或样点的权重。</translation>
    </message>
    <message>
        <source>Gives each sample unit its area times the share of its dots that are the crop. The dots come from 'Lay dot grid', and may have been through a spreadsheet. A dot without a label is never counted as other land.</source>
        <translation>以各样本单元的面积乘以其格网点中该作物所占的比例，作为该单元的观测值。格网点来自“布设格网点”，可以经电子表格处理过。没有观测值的格网点绝不会计为其他土地。</translation>
    </message>
    <message>
        <source>Go to (G)</source>
        <translation>转到 (G)</translation>
    </message>
    <message>
        <source>Goes from a crop map to a sample that is ready to label: it builds the frame, stratifies it by mapped share, and draws PSUs and SSUs with the recommended design. Keep the frame. With it, 'Estimate the survey' uses the map to narrow the interval.</source>
        <translation>由作物图得到可直接观测的样本：建立抽样框，按图上占比分层，并按推荐的设计抽取 PSU 和 SSU。请保留抽样框。有了它，“估计调查结果”能利用地图缩窄置信区间。</translation>
    </message>
    <message>
        <source>Goes from a labelled sample to every crop's hectares, with errors and intervals, for the region, its counties and their parents. The figures add up. Give a map of this season if you have one: it can narrow the intervals a great deal, and its mistakes do not carry into the estimates.</source>
        <translation>由已观测的样本得出区域、各县及其上级单位每种作物的公顷数、误差和置信区间，各级数字可以加总一致。如有本季地图请提供：它能大幅缩窄置信区间，其错误不会带入估计值。</translation>
    </message>
    <message>
        <source>Grade</source>
        <translation>等别</translation>
    </message>
    <message>
        <source>Grades of the stratified networks</source>
        <translation>分层监测网的等别</translation>
    </message>
    <message>
        <source>Greatest distance (m)</source>
        <translation>最大距离（m）</translation>
    </message>
    <message>
        <source>Grid and Thiessen</source>
        <translation>网格与泰森多边形法</translation>
    </message>
    <message>
        <source>Grid and Thiessen (Tang et al. 2012)</source>
        <translation>网格与泰森多边形法（Tang 等，2012）</translation>
    </message>
    <message>
        <source>Grid size (m)</source>
        <translation>网格尺寸（m）</translation>
    </message>
    <message>
        <source>Grid sizes</source>
        <translation>网格尺寸</translation>
    </message>
    <message>
        <source>Grid sizes (m)</source>
        <translation>网格尺寸（m）</translation>
    </message>
    <message>
        <source>Grid sizes must be above zero.</source>
        <translation>网格尺寸必须大于零。</translation>
    </message>
    <message>
        <source>Gross area</source>
        <translation>毛面积</translation>
    </message>
    <message>
        <source>Gross area field of the counties</source>
        <translation>县的毛面积字段</translation>
    </message>
    <message>
        <source>Gross area field of the sample</source>
        <translation>样本的毛面积字段</translation>
    </message>
    <message>
        <source>Gross areas from a map need the map, or a frame with map_ha.</source>
        <translation>由地图求毛面积需要给出地图，或带有 map_ha 的抽样框。</translation>
    </message>
    <message>
        <source>Ground</source>
        <translation>土地面积</translation>
    </message>
    <message>
        <source>Ground area (ha)</source>
        <translation>土地面积（公顷）</translation>
    </message>
    <message>
        <source>Ground such as city fringes, which is added with no sampling error.</source>
        <translation>城市边缘等区域，其面积直接加入，没有抽样误差。</translation>
    </message>
    <message>
        <source>Ground under no polygon</source>
        <translation>多边形未覆盖的区域</translation>
    </message>
    <message>
        <source>Ground under no polygon of '{name}' is nodata.</source>
        <translation>“{name}”的多边形未覆盖的区域按无数据处理。</translation>
    </message>
    <message>
        <source>Ground under no polygon of '{name}' is other land.</source>
        <translation>“{name}”的多边形未覆盖的区域按其他土地处理。</translation>
    </message>
    <message>
        <source>Groups a frame's units into strata of similar value, by default their mapped share of the crop. Strata are numbered from 1, lowest values first, in a column 'stratum'.</source>
        <translation>将抽样框中取值相近的单元归为一层，默认以作物的图上占比为分层标志。各层按取值从低到高自 1 开始编号，写入“stratum”列。</translation>
    </message>
    <message>
        <source>Groups the pixels of a multi-band image or a time series into strata that look alike, for 'Draw MAFS sample'. Clouds must be nodata: a pixel is then matched on the bands that it has. In the table of strata, fill in 'prior' with the share that you expect to be the crop, and 'merge_to' to join one stratum to another.</source>
        <translation>将多波段影像或时间序列中相似的像元聚为若干层，供“抽取 MAFS 样本”使用。云须设为无数据，此时像元按其有数据的波段匹配。在分层表中，可在“prior”中填写预期的作物占比，用“merge_to”将一层并入另一层。</translation>
    </message>
    <message>
        <source>HTML files</source>
        <translation>HTML 文件</translation>
    </message>
    <message>
        <source>Hectares, or 40%</source>
        <translation>公顷数，或 40%</translation>
    </message>
    <message>
        <source>Hexagons (one stage only)</source>
        <translation>六边形（仅限单阶段）</translation>
    </message>
    <message>
        <source>Hexagons hold no SSUs. Set the SSU size to 0, or choose squares.</source>
        <translation>六边形不能包含 SSU。请将 SSU 边长设为 0，或选择正方形。</translation>
    </message>
    <message>
        <source>How PSUs are drawn in each stratum.</source>
        <translation>各层内抽取 PSU 的方式。</translation>
    </message>
    <message>
        <source>How PSUs are drawn. The default design is that of 'Plan a survey'. The others are tried with each boundary method, allocation and estimator that is ticked under 'Advanced'.</source>
        <translation>PSU 的抽取方式。默认设计即“制定调查方案”所用的设计。其他方式会与“高级参数”中勾选的每种分层界限方法、样本分配和估计量组合试验。</translation>
    </message>
    <message>
        <source>How SSUs are drawn in each PSU.</source>
        <translation>各 PSU 内抽取 SSU 的方式。</translation>
    </message>
    <message>
        <source>How far the semivariance rises above the nugget. Empty: fitted.</source>
        <translation>半方差高出块金值的幅度。留空则拟合。</translation>
    </message>
    <message>
        <source>How many classes of equal width the pairs are sorted into.</source>
        <translation>将点对分入多少个等宽的距离组。</translation>
    </message>
    <message>
        <source>How often an interval should hold the true value.</source>
        <translation>置信区间应包含真值的频率。</translation>
    </message>
    <message>
        <source>How the PSUs are shared among strata. The default is safe with an old map.</source>
        <translation>PSU 在各层间的分配方式。使用旧地图时，默认方式也是稳妥的。</translation>
    </message>
    <message>
        <source>How the PSUs are shared among strata. Use the same when you draw.</source>
        <translation>PSU 在各层间的分配方式。抽样时请使用相同的方式。</translation>
    </message>
    <message>
        <source>How the boundaries are set. Equal values always share a stratum.</source>
        <translation>确定界限的方法。相同的值总在同一层。</translation>
    </message>
    <message>
        <source>How the classes share the points.</source>
        <translation>样点在各类别间的分配方式。</translation>
    </message>
    <message>
        <source>How the sampling-only error is worked out.</source>
        <translation>纯抽样误差的计算方式。</translation>
    </message>
    <message>
        <source>How the strata were cut</source>
        <translation>分层界限的确定过程</translation>
    </message>
    <message>
        <source>Id field</source>
        <translation>编号字段</translation>
    </message>
    <message>
        <source>Id not in the sample</source>
        <translation>编号不在样本中</translation>
    </message>
    <message>
        <source>If a unit cannot be seen, leave its label empty and write 'unreachable' or 'refused' under Visit. Never take another unit in its place.</source>
        <translation>如果某单元无法观测，请将观测值留空，并在“调查状态”栏填写“unreachable”（无法到达）或“refused”（被拒绝进入）。切勿用其他单元替换。</translation>
    </message>
    <message>
        <source>If each class is {accuracy:.0%} right, expect a standard error of {error:.1%} for the overall accuracy, and these CVs for the classes' areas: {cvs}.</source>
        <translation>如果各类别的正确率为 {accuracy:.0%}，总体精度的预期标准误为 {error:.1%}，各类别面积的变异系数为：{cvs}。</translation>
    </message>
    <message>
        <source>If empty, 'area_ha', 'pixels' or 'size'.</source>
        <translation>留空则使用“area_ha”、“pixels”或“size”。</translation>
    </message>
    <message>
        <source>If empty, 'pop_ssus'. Without it a PSU's rows are all the units it has.</source>
        <translation>留空则使用“pop_ssus”。没有该字段时，PSU 的现有各行即为其全部单元。</translation>
    </message>
    <message>
        <source>If empty, 'psu_id'. A frame without it is numbered from north to south.</source>
        <translation>留空则使用“psu_id”。没有该字段的抽样框自北向南编号。</translation>
    </message>
    <message>
        <source>If empty, 'psu_id'. Without it each row is a PSU.</source>
        <translation>留空则使用“psu_id”。没有该字段时每行为一个 PSU。</translation>
    </message>
    <message>
        <source>If empty, 'ref_class' where classes are given or 'obs_ha' is empty.</source>
        <translation>留空时，若给出了类别或“obs_ha”为空，则使用“ref_class”。</translation>
    </message>
    <message>
        <source>If empty, 'stratum' or 'class'.</source>
        <translation>留空则使用“stratum”或“class”。</translation>
    </message>
    <message>
        <source>If empty, 'stratum'. A frame without it is one stratum.</source>
        <translation>留空则使用“stratum”。没有该字段的抽样框视为一层。</translation>
    </message>
    <message>
        <source>If empty, 'stratum'. Without it the strata are the map's classes.</source>
        <translation>留空则使用“stratum”。没有该字段时，各层即地图的类别。</translation>
    </message>
    <message>
        <source>If empty, 'stratum'. Without it there is one stratum.</source>
        <translation>留空则使用“stratum”。没有该字段时只有一层。</translation>
    </message>
    <message>
        <source>If empty, 'thin_se'.</source>
        <translation>留空则使用“thin_se”。</translation>
    </message>
    <message>
        <source>If empty, 4 where the frame has SSUs. With 0 the PSUs are labelled whole.</source>
        <translation>留空时，若抽样框有 SSU 则取 4。为 0 时观测整个 PSU。</translation>
    </message>
    <message>
        <source>If empty, 5 points for a percentage, and finer where that is too coarse.</source>
        <translation>留空时，百分数取 5 个百分点；若过粗则自动细化。</translation>
    </message>
    <message>
        <source>If empty, observer, interpreter, email or user.</source>
        <translation>留空则使用 observer、interpreter、email 或 user。</translation>
    </message>
    <message>
        <source>If empty, one is fitted to the measurements.</source>
        <translation>留空则根据测量值拟合。</translation>
    </message>
    <message>
        <source>If empty, one is fitted to the value field.</source>
        <translation>留空则根据数值字段拟合。</translation>
    </message>
    <message>
        <source>If empty, that raster is read as the first map is. Without that raster, these classes are read from the first map. For named crops: Wheat=1; Maize=2,3.</source>
        <translation>留空则按第一幅图的方式读取该栅格。没有该栅格时，从第一幅图读取这些类别。有名称的作物写作：Wheat=1; Maize=2,3。</translation>
    </message>
    <message>
        <source>If empty, the best number for the cost. With 0 the PSUs are labelled whole.</source>
        <translation>留空则取费用最优的数量。为 0 时观测整个 PSU。</translation>
    </message>
    <message>
        <source>If empty, the classes are read from the map, or else from 'map_class'.</source>
        <translation>留空则从地图读取类别，没有地图时取自“map_class”。</translation>
    </message>
    <message>
        <source>If empty, their ground in the frame or the map, or else their polygons' area.</source>
        <translation>留空则使用各县在抽样框或地图中的土地面积，否则使用其多边形面积。</translation>
    </message>
    <message>
        <source>If given, no design that costs more is recommended.</source>
        <translation>给出后，不会推荐费用超过预算的设计。</translation>
    </message>
    <message>
        <source>If given, the sizes are the most precise that it pays for.</source>
        <translation>给出后，求预算内精度最高的样本容量。</translation>
    </message>
    <message>
        <source>If it holds none of the crop, list it under '{empty}'. Otherwise choose a fallback under '{unsampled}'.</source>
        <translation>如果该层没有该作物，请将其列入“{empty}”；否则请在“{unsampled}”中选择替代办法。</translation>
    </message>
    <message>
        <source>If last season was estimated with a map, give it to start from the same figure.</source>
        <translation>如果上一季的估计使用了地图，请提供该图，以便从同一数字算起。</translation>
    </message>
    <message>
        <source>If the priors are right, the crop covers {area:,.0f} ha. Expect a standard error of up to {se:,.0f} ha, and an error of up to {error} at {confidence:g}% confidence.</source>
        <translation>如果先验比例正确，该作物面积为 {area:,.0f} 公顷。预期标准误不超过 {se:,.0f} 公顷，{confidence:g}% 置信水平下的误差不超过 {error}。</translation>
    </message>
    <message>
        <source>If the stations have them, the widening is no more than their change needs.</source>
        <translation>如果监测点有历史值，误差的增大量不超过其实际变化所需。</translation>
    </message>
    <message>
        <source>If the unit is all one thing, press its key. If not, press D, F or T.</source>
        <translation>若整个单元属于同一地类，请按对应的键；否则按 D、F 或 T。</translation>
    </message>
    <message>
        <source>If they are hectares, end the column's name in _ha.</source>
        <translation>若单位确为公顷，请将列名以 _ha 结尾。</translation>
    </message>
    <message>
        <source>Imagery</source>
        <translation>影像</translation>
    </message>
    <message>
        <source>Imagery or a topographic map. The planning map would sway the observers.</source>
        <translation>影像或地形图。使用设计底图会影响调查员的判断。</translation>
    </message>
    <message>
        <source>Import labels</source>
        <translation>导入观测值</translation>
    </message>
    <message>
        <source>Imported labels</source>
        <translation>观测值导入结果</translation>
    </message>
    <message>
        <source>In 'Crops', write each name before its classes: Wheat=1; Maize=2,3.</source>
        <translation>在“作物”中，先写名称再写类别：Wheat=1; Maize=2,3。</translation>
    </message>
    <message>
        <source>In '{field}', the crop is {crop}. Other land is {others}.</source>
        <translation>在“{field}”中，该作物为 {crop}，其他土地为 {others}。</translation>
    </message>
    <message>
        <source>In '{layer}', column '{field}' is constant ({value:g}), so there is nothing to krige. Choose another field.</source>
        <translation>“{layer}”的“{field}”列为常数（{value:g}），无需克里金插值。请另选字段。</translation>
    </message>
    <message>
        <source>In '{layer}', column '{field}' is empty (NULL) for some parcels ({rows}). Fill it, or clear '{label}'.</source>
        <translation>“{layer}”中一些地块的“{field}”列为空（NULL）（{rows}）。请填写，或清空“{label}”。</translation>
    </message>
    <message>
        <source>In '{layer}', column '{field}' is empty (NULL) for {count:,} of {total:,} stations ({rows}). Measure them, or tick '{label}'.</source>
        <translation>“{layer}”的 {total:,} 个监测点中，有 {count:,} 个的“{field}”列为空（NULL）（{rows}）。请补测，或勾选“{label}”。</translation>
    </message>
    <message>
        <source>In '{layer}', column '{field}' is empty (NULL) for {count:,} parcels ({rows}). A second field needs a value wherever the first has one.</source>
        <translation>“{layer}”中有 {count:,} 个地块的“{field}”列为空（NULL）（{rows}）。凡第一字段有值之处，第二字段也必须有值。</translation>
    </message>
    <message>
        <source>In '{layer}', column '{field}' is empty (NULL) in {count:,} of {total:,} rows ({rows}). They are left out, and not taken as zero.</source>
        <translation>“{layer}”的 {total:,} 行中，有 {count:,} 行的“{field}”列为空（NULL）（{rows}）。这些行已略去，不按零处理。</translation>
    </message>
    <message>
        <source>In '{layer}', column '{field}' is empty (NULL) throughout.</source>
        <translation>“{layer}”的“{field}”列全部为空（NULL）。</translation>
    </message>
    <message>
        <source>In '{layer}', column '{name}' holds '{value}' ({row}). Mark excluded parcels with 1, true or yes, and the others with 0, false, no or nothing.</source>
        <translation>“{layer}”的“{name}”列含有“{value}”（{row}）。请用 1、true 或 yes 标记要排除的地块，其他地块用 0、false、no 或留空。</translation>
    </message>
    <message>
        <source>In '{layer}', column '{name}' is empty (NULL) in {count:,} of {total:,} rows ({rows}). Fill it in.</source>
        <translation>“{layer}”的 {total:,} 行中，有 {count:,} 行的“{name}”列为空（NULL）（{rows}）。请补全。</translation>
    </message>
    <message>
        <source>In '{layer}', column '{name}' is negative ({rows}).</source>
        <translation>“{layer}”中的“{name}”列有负值（{rows}）。</translation>
    </message>
    <message>
        <source>In '{layer}', the column '{field}' is for {owner}, not {crop}. Clear 'Columns for the labels', and each crop goes to its own.</source>
        <translation>“{layer}”的“{field}”列属于 {owner}，而不是 {crop}。清空“观测值写入的各列”后，各作物会写入自己的列。</translation>
    </message>
    <message>
        <source>In '{layer}', the column '{name}' is damaged or missing, or its rows name different crops. Restore it as it was written.</source>
        <translation>“{layer}”的“{name}”列已损坏或缺失，或各行所列作物不同。请恢复为写入时的内容。</translation>
    </message>
    <message>
        <source>In '{layer}', the value '{value}' in column '{name}' ({row}) {fault}.</source>
        <translation>“{layer}”中“{name}”列的值“{value}”（{row}）{fault}。</translation>
    </message>
    <message>
        <source>In '{layer}', these values of '{name}' are duplicates: {ids}. Each must stand in one row.</source>
        <translation>“{layer}”中“{name}”的以下值重复：{ids}。每个值只能占一行。</translation>
    </message>
    <message>
        <source>In '{name}', PSU {ids} stands in more than one stratum. Correct it.</source>
        <translation>“{name}”中的 PSU {ids} 出现在多个层中。请更正。</translation>
    </message>
    <message>
        <source>In '{name}', draw_no or top_up is damaged ({rows}). Restore the columns as they were drawn.</source>
        <translation>“{name}”的 draw_no 或 top_up 已损坏（{rows}）。请把这些列恢复为抽样时的值。</translation>
    </message>
    <message>
        <source>In '{name}', every weight must be above zero ({rows}).</source>
        <translation>“{name}”中的所有权重都必须大于零（{rows}）。</translation>
    </message>
    <message>
        <source>In '{name}', features with an invalid geometry were skipped ({rows}), as the setting 'Invalid feature filtering' asks. Their ground is left out.</source>
        <translation>已按“无效要素过滤”设置跳过“{name}”中几何图形无效的要素（{rows}）。其土地面积未计入。</translation>
    </message>
    <message>
        <source>In '{name}', invalid polygons were repaired ({rows}).</source>
        <translation>已修复“{name}”中的无效多边形（{rows}）。</translation>
    </message>
    <message>
        <source>In '{name}', one interpreter's points are repeated in plot {ids}. Use a single download.</source>
        <translation>“{name}”中同一判读员的样点在样地 {ids} 中重复。请只使用一次下载的数据。</translation>
    </message>
    <message>
        <source>In '{name}', polygons with no class are nodata ({rows}).</source>
        <translation>“{name}”中没有类别的多边形按无数据处理（{rows}）。</translation>
    </message>
    <message>
        <source>In '{name}', some existing stations share a parcel with another ({rows}). A parcel has one station, so these are left out of the network.</source>
        <translation>“{name}”中部分现有监测点与其他监测点位于同一地块（{rows}）。每个地块只设一个监测点，因此这些点未纳入监测网。</translation>
    </message>
    <message>
        <source>In '{name}', some features have an empty geometry ({rows}).</source>
        <translation>“{name}”中部分要素的几何图形为空（{rows}）。</translation>
    </message>
    <message>
        <source>In '{name}', some features have an empty geometry ({rows}). Remove them.</source>
        <translation>“{name}”中部分要素的几何图形为空（{rows}）。请将其删除。</translation>
    </message>
    <message>
        <source>In '{name}', some features have an invalid geometry ({rows}). Run 'Fix geometries' on the layer. Or, to have them repaired here, click the spanner beside the layer and set 'Invalid feature filtering' to 'Do not Filter'.</source>
        <translation>“{name}”中部分要素的几何图形无效（{rows}）。请对该图层运行“修正几何图形”。如需在此处修复，也可点击图层旁的扳手按钮，将“无效要素过滤”设为“不过滤”。</translation>
    </message>
    <message>
        <source>In '{name}', some polygons have edges from one side of the world to the other ({rows}). They are read as crossing 180 degrees.</source>
        <translation>“{name}”中部分多边形的边从世界地图的一侧连到另一侧（{rows}），已按跨越 180 度经线处理。</translation>
    </message>
    <message>
        <source>In '{name}', some polygons have no class ({rows}), and would be read as holding none of the crop. Give them a class, or set 'Ground under no polygon' to nodata.</source>
        <translation>“{name}”中部分多边形没有类别（{rows}），会被视为没有该作物。请为其指定类别，或将“多边形未覆盖的区域”设为无数据。</translation>
    </message>
    <message>
        <source>In '{name}', some units are not in their PSUs ({rows}). Restore unit_id and psu_id as they were drawn.</source>
        <translation>“{name}”中有些单元不在其 PSU 内（{rows}）。请把 unit_id 和 psu_id 恢复为抽样时的值。</translation>
    </message>
    <message>
        <source>In '{name}', some zone weights are negative.</source>
        <translation>“{name}”中部分分区权重为负。</translation>
    </message>
    <message>
        <source>In '{name}', the answers to '{question}' are negative or pass 100 per cent ({rows}). Download the file again.</source>
        <translation>“{name}”中“{question}”的答案为负或超过 100%（{rows}）。请重新下载该文件。</translation>
    </message>
    <message>
        <source>In '{name}', the column 'cell' is damaged ({rows}). Build the frame again.</source>
        <translation>“{name}”中的“cell”列已损坏（{rows}）。请重新构建抽样框。</translation>
    </message>
    <message>
        <source>In '{name}', the column 'flagged' holds '{value}' ({rows}). Write true or false.</source>
        <translation>“{name}”的“flagged”列含有“{value}”（{rows}）。请填写 true 或 false。</translation>
    </message>
    <message>
        <source>In '{name}', the column 'visit' holds {values}. Only unreachable, refused and flagged set a label aside.</source>
        <translation>“{name}”的“visit”列含有 {values}。只有 unreachable、refused 和 flagged 会使观测值被搁置。</translation>
    </message>
    <message>
        <source>In '{name}', the column 'weight' contradicts pop_psus and pop_ssus ({rows}). The first is {stated:g} where the design gives {expected:g}. Restore the columns as they were drawn.</source>
        <translation>“{name}”中的“weight”列与 pop_psus 和 pop_ssus 矛盾（{rows}）。第一处为 {stated:g}，而按设计应为 {expected:g}。请将这些列恢复为抽样时的值。</translation>
    </message>
    <message>
        <source>In '{name}', the column '{field}' holds '{value}' ({rows}), so the row may or may not count. Write {words}, or remove the column.</source>
        <translation>“{name}”的“{field}”列含有“{value}”（{rows}），无法判断该行是否应计入。请填写 {words}，或删除该列。</translation>
    </message>
    <message>
        <source>In '{name}', the column '{field}' marks {count:,} rows as rejected, in doubt or unfinished ({rows}). They give no label.</source>
        <translation>“{name}”的“{field}”列将 {count:,} 行标为已驳回、存疑或未完成（{rows}）。这些行不提供观测值。</translation>
    </message>
    <message>
        <source>In '{name}', the columns {fields} contradict each other. Keep the one that says whether the unit was seen.</source>
        <translation>“{name}”中的 {fields} 列相互矛盾。请保留表明单元是否已被观测的那一列。</translation>
    </message>
    <message>
        <source>In '{name}', the crops {fields} add up to more than the unit's area in {count:,} units ({rows}). The first has {found:g} ha in {area:g} ha. Correct the labels, unless the land is cropped twice or one field includes another.</source>
        <translation>“{name}”中有 {count:,} 个单元的作物 {fields} 面积之和超过单元面积（{rows}）。其中第一个单元面积为 {area:g} 公顷，作物却有 {found:g} 公顷。除非存在复种，或某一字段已包含另一字段，否则请更正观测值。</translation>
    </message>
    <message>
        <source>In '{name}', the fields {fields} could each hold the crops' classes. Name one in '{label}', under 'Advanced'.</source>
        <translation>“{name}”的字段 {fields} 都可能存放作物类别。请在“高级参数”下的“{label}”中指定一个。</translation>
    </message>
    <message>
        <source>In '{name}', the id '{value}' could be unit {ids}. Save the ids without decimals or grouping.</source>
        <translation>“{name}”中的编号“{value}”可能是单元 {ids}。保存编号时请不要带小数或千位分隔符。</translation>
    </message>
    <message>
        <source>In '{name}', the pieces of stratum {names} are larger than its strat_ha.</source>
        <translation>“{name}”中第 {names} 层的片块面积大于该层的 strat_ha。</translation>
    </message>
    <message>
        <source>In '{name}', the probabilities are outside 0 to 1 or contradict 'weight' ({rows}). Restore the columns as they were drawn, without rounding.</source>
        <translation>“{name}”中的概率超出 0 至 1 的范围，或与“weight”矛盾（{rows}）。请将这些列恢复为抽样时的值，不要舍入。</translation>
    </message>
    <message>
        <source>In '{name}', the rows of PSU {ids} contradict n_psus, n_ssus or psu_prob. Units cannot be added to a sample, or moved between strata.</source>
        <translation>“{name}”中 PSU {ids} 的各行与 n_psus、n_ssus 或 psu_prob 矛盾。不能向样本添加单元，也不能在层间移动单元。</translation>
    </message>
    <message>
        <source>In '{name}', the strata add up to more than {total}.</source>
        <translation>“{name}”中各层面积之和大于 {total}。</translation>
    </message>
    <message>
        <source>In '{name}', the strata hold {count:,.0f} more PSUs than the frame. Restore the columns stratum and pop_psus as they were drawn.</source>
        <translation>“{name}”中各层的 PSU 合计比抽样框多 {count:,.0f} 个。请将 stratum 和 pop_psus 列恢复为抽样时的值。</translation>
    </message>
    <message>
        <source>In '{name}', the strata {names} differ only in spelling. Give each stratum one name, and different strata different ones.</source>
        <translation>“{name}”中的层 {names} 仅写法不同。同一层请只用一个名称，不同的层请用不同的名称。</translation>
    </message>
    <message>
        <source>In '{name}', these units have duplicate rows with different labels: {ids}. {need} Correct them, or change 'Labels that differ'.</source>
        <translation>“{name}”中以下单元有重复行且观测值不同：{ids}。{need} 请更正，或更改“观测值不一致时”。</translation>
    </message>
    <message>
        <source>In '{name}', {count:,} existing stations are more than {radius:g} m from any usable parcel ({rows}). Check the layer's CRS, remove them, or raise '{label}'.</source>
        <translation>“{name}”中有 {count:,} 个现有监测点与任何可用地块的距离都超过 {radius:g} m（{rows}）。请检查图层的坐标系、删除这些点，或调高“{label}”。</translation>
    </message>
    <message>
        <source>In '{name}', {count:,} existing stations are not on a usable parcel ({rows}). Each stands for the nearest one, at most {metres:,.0f} m away.</source>
        <translation>“{name}”中有 {count:,} 个现有监测点不在可用地块上（{rows}）。它们各自代表最近的地块，最远相距 {metres:,.0f} m。</translation>
    </message>
    <message>
        <source>In '{name}', {count:,} features are coincident, within {metres:g} m of another ({rows}). Those at one place are merged, with the mean of their values.</source>
        <translation>“{name}”中有 {count:,} 个要素与其他要素重合，相距在 {metres:g} m 以内（{rows}）。同一位置的要素已合并，取其数值的均值。</translation>
    </message>
    <message>
        <source>In '{name}', {count:,} labels are set aside because their unit is marked unreachable, refused, flagged or rejected ({rows}).</source>
        <translation>“{name}”中有 {count:,} 个观测值未予采用，因为其单元的状态为无法到达、被拒绝进入、已标记或已驳回（{rows}）。</translation>
    </message>
    <message>
        <source>In '{name}', {count:,} of {total:,} units have no label in '{field}' ({rows}).</source>
        <translation>“{name}”的 {total:,} 个单元中，有 {count:,} 个在“{field}”中没有观测值（{rows}）。</translation>
    </message>
    <message>
        <source>In '{name}', {count:,} of {total:,} units have no label in '{field}' ({rows}): {strata}.</source>
        <translation>“{name}”的 {total:,} 个单元中，有 {count:,} 个在“{field}”中没有观测值（{rows}）：{strata}。</translation>
    </message>
    <message>
        <source>In '{name}', {count:,} rows are duplicates: each lies at the same place as another ({rows}). Repeated units make the error too small.</source>
        <translation>“{name}”中有 {count:,} 行重复：每行都与另一行位置相同（{rows}）。重复的单元会使误差偏小。</translation>
    </message>
    <message>
        <source>In '{name}', {marks} in '{field}' is read as no label. Where the crop is absent, write 0.</source>
        <translation>“{name}”中“{field}”的 {marks} 按无观测值处理。没有该作物时请填 0。</translation>
    </message>
    <message>
        <source>In '{sample}', area_ha or {column} does not fit the PSUs of the frame '{frame}' ({rows}). Restore those columns as they were drawn, or give no frame.</source>
        <translation>“{sample}”的 area_ha 或 {column} 与抽样框“{frame}”的 PSU 不符（{rows}）。请把这些列恢复为抽样时的值，或不提供抽样框。</translation>
    </message>
    <message>
        <source>In '{sample}', some polygons do not have the area in area_ha ({rows}), so '{label}' cannot be measured on them. Restore them as they were drawn.</source>
        <translation>“{sample}”中一些多边形的面积与 area_ha 不符（{rows}），无法在其上量测“{label}”。请恢复为抽样时的形状。</translation>
    </message>
    <message>
        <source>In '{sample}', {column} is {own}, but in the frame '{frame}' it is {other}. Give the frame that the sample was drawn from, or none.</source>
        <translation>“{sample}”的 {column} 是 {own}，而抽样框“{frame}”中是 {other}。请提供抽取该样本所用的抽样框，或不提供。</translation>
    </message>
    <message>
        <source>In all classes together.</source>
        <translation>所有类别的合计。</translation>
    </message>
    <message>
        <source>In each PSU, SSUs were drawn by simple random sampling.</source>
        <translation>各 PSU 内的 SSU 按简单随机抽样抽取。</translation>
    </message>
    <message>
        <source>In each PSU, the SSUs were listed by their mapped share and drawn at even steps, from a random start.</source>
        <translation>各 PSU 内的 SSU 按图上占比排列，从随机起点等距抽取。</translation>
    </message>
    <message>
        <source>In each PSU, up to {count} squares of {size:g} m were drawn with equal chances, spread over the ground. Cut by stratum, they make {parts:,} secondary units. Label each in obs_ha in the same way as the pieces, and in ref_ha from a better source.</source>
        <translation>在每个 PSU 内等概率抽取至多 {count} 个边长 {size:g} m 的样方，并使其在空间上均匀分布。按层切分后共有 {parts:,} 个二级单元。请按与片块相同的方式将各单元的观测值填入 obs_ha，再依据更可靠的来源填入 ref_ha。</translation>
    </message>
    <message>
        <source>In each stratum, PSUs were drawn at even steps through their ids, from a random start.</source>
        <translation>各层内的 PSU 按编号排列，从随机起点等距抽取。</translation>
    </message>
    <message>
        <source>In each stratum, PSUs were drawn at random with chances in proportion to their ground, spread evenly over the region.</source>
        <translation>在每一层内，PSU 按与其地面面积成比例的概率随机抽取，并在区域内均匀散布。</translation>
    </message>
    <message>
        <source>In each stratum, PSUs were drawn at random with chances in proportion to their size.</source>
        <translation>各层内的 PSU 按与其规模成比例的概率随机抽取。</translation>
    </message>
    <message>
        <source>In each stratum, PSUs were drawn at random with equal chances, spread evenly over the ground.</source>
        <translation>各层内的 PSU 按等概率随机抽取，并在空间上均匀分布。</translation>
    </message>
    <message>
        <source>In each stratum, PSUs were drawn by simple random sampling.</source>
        <translation>各层内的 PSU 按简单随机抽样抽取。</translation>
    </message>
    <message>
        <source>In random order</source>
        <translation>按随机顺序</translation>
    </message>
    <message>
        <source>In stratum {name} the largest PSUs are certain to be drawn, which leaves one random PSU and no way to estimate the error. Draw more PSUs, or choose another selection method.</source>
        <translation>第 {name} 层中最大的几个 PSU 必然入样，只剩一个随机抽取的 PSU，无法估计误差。请多抽一些 PSU，或选择其他抽选方法。</translation>
    </message>
    <message>
        <source>In the crops' order, such as 5,10,10. If empty, all have the one target error.</source>
        <translation>按作物的顺序填写，如 5,10,10。留空则都使用同一目标误差。</translation>
    </message>
    <message>
        <source>In the map '{name}', a cover of 0 is nodata.</source>
        <translation>地图“{name}”中，覆盖度 0 被设为无数据。</translation>
    </message>
    <message>
        <source>In the secondary sample. If empty, those named as the label fields are.</source>
        <translation>位于二级样本中。留空则使用与观测值字段同名的字段。</translation>
    </message>
    <message>
        <source>In the secondary sample: one for each label field, in the same order.</source>
        <translation>位于二级样本中：每个观测值字段对应一个，顺序相同。</translation>
    </message>
    <message>
        <source>In {count:,} units the polygon is larger or smaller than area_ha ({rows}). The dots cover the polygon, and their share will be applied to area_ha.</source>
        <translation>有 {count:,} 个单元的多边形大于或小于 area_ha（{rows}）。格网点覆盖的是多边形，所得占比将乘以 area_ha。</translation>
    </message>
    <message>
        <source>In {count:,} units, '{name}' has data for more or less ground than area_ha ({rows}). The crop's share of that ground was applied to area_ha.</source>
        <translation>在 {count:,} 个单元中，“{name}”有数据的面积大于或小于 area_ha（{rows}）。已将该范围内的作物占比乘以 area_ha。</translation>
    </message>
    <message>
        <source>In {count:,} units, the labelled dots stand in for unlabelled ones ({rows}).</source>
        <translation>有 {count:,} 个单元以已观测格网点代替了未观测格网点（{rows}）。</translation>
    </message>
    <message>
        <source>Including existing ones. With an MSE to reach, this is the most allowed.</source>
        <translation>含现有监测点。给出目标 MSE 时，此值为允许的最大数量。</translation>
    </message>
    <message>
        <source>Indirect</source>
        <translation>间接估计</translation>
    </message>
    <message>
        <source>Indirect: through zones</source>
        <translation>间接估计：借助分区</translation>
    </message>
    <message>
        <source>Instead of fractions, such as 50,100,200.</source>
        <translation>用来代替抽样比，如 50,100,200。</translation>
    </message>
    <message>
        <source>Instead of the one cost of a PSU, in the strata's order: 100,100,150,200.</source>
        <translation>代替统一的 PSU 费用，按层的顺序填写：100,100,150,200。</translation>
    </message>
    <message>
        <source>Intercept</source>
        <translation>截距</translation>
    </message>
    <message>
        <source>Interpretation error (%)</source>
        <translation>判读误差（%）</translation>
    </message>
    <message>
        <source>Interpreter</source>
        <translation>判读员</translation>
    </message>
    <message>
        <source>Interval</source>
        <translation>置信区间</translation>
    </message>
    <message>
        <source>Intervals</source>
        <translation>置信区间</translation>
    </message>
    <message>
        <source>Intervals of the areas</source>
        <translation>面积的置信区间</translation>
    </message>
    <message>
        <source>It comes from '{name}'.</source>
        <translation>它来自“{name}”。</translation>
    </message>
    <message>
        <source>It costs {cost}. Its estimates were off by {re} on average, its CV was {cv}, and its {confidence:g}% intervals held the truth {coverage} of the time.</source>
        <translation>费用为 {cost}。其估计值平均偏离 {re}，变异系数为 {cv}，{confidence:g}% 置信区间包含真值的比例为 {coverage}。</translation>
    </message>
    <message>
        <source>It fell by about {area} {unit} since last season.</source>
        <translation>比上一季减少约 {area} {unit}。</translation>
    </message>
    <message>
        <source>It has no data for {share:.1%} of the frame.</source>
        <translation>抽样框的 {share:.1%} 在该图上没有数据。</translation>
    </message>
    <message>
        <source>It holds for the frame's {area} {unit} of ground.</source>
        <translation>它适用于抽样框内 {area} {unit}的土地。</translation>
    </message>
    <message>
        <source>It holds in every draw. The sample grows if the counties need more PSUs.</source>
        <translation>每次抽样都能保证。各县需要更多 PSU 时，样本会相应扩大。</translation>
    </message>
    <message>
        <source>It is a fallback, as none could be fitted.</source>
        <translation>因无法拟合，它只是替代模型。</translation>
    </message>
    <message>
        <source>It is also flagged if it has no sampled PSU, if either limit lies further off than that CV implies, or if fewer than {count} PSUs in the region hold the class.</source>
        <translation>如果县内没有入样 PSU、任一置信限比该变异系数所示更远，或区域内含该类别的 PSU 少于 {count} 个，也会被标记。</translation>
    </message>
    <message>
        <source>It is assumed to hold none of the crop.</source>
        <translation>已假定该层没有该作物。</translation>
    </message>
    <message>
        <source>It is given the other strata's share of the crop.</source>
        <translation>该层采用了其他各层的作物占比。</translation>
    </message>
    <message>
        <source>It is too thin to hold a grid of dots.</source>
        <translation>它过于狭长，无法布设格网点。</translation>
    </message>
    <message>
        <source>It is worked out as for simple random draws, which errs on the safe side for a sample that is spread evenly.</source>
        <translation>它按简单随机抽样计算，对于均匀分布的样本是偏保守的。</translation>
    </message>
    <message>
        <source>It matters only where the points are a sizeable share of a stratum's pixels.</source>
        <translation>仅当样点占层内像元的比例较大时才有影响。</translation>
    </message>
    <message>
        <source>It rose by about {area} {unit} since last season.</source>
        <translation>比上一季增加约 {area} {unit}。</translation>
    </message>
    <message>
        <source>It was assumed.</source>
        <translation>它是假定的。</translation>
    </message>
    <message>
        <source>It was fitted to the stations by restricted maximum likelihood.</source>
        <translation>它是用限制性最大似然法由监测点拟合的。</translation>
    </message>
    <message>
        <source>It was fitted to the values at {count:,} places, by least squares with weights of pairs / distance².</source>
        <translation>它由 {count:,} 处的数值以加权最小二乘法拟合，权重为点对数 / 距离²。</translation>
    </message>
    <message>
        <source>It was typed in.</source>
        <translation>它是手动填写的。</translation>
    </message>
    <message>
        <source>Its codes, if they differ from the planning map's: Wheat=1; Maize=2,3.</source>
        <translation>该图的代码（如与设计底图不同）：Wheat=1; Maize=2,3。</translation>
    </message>
    <message>
        <source>Its codes, if they differ from the planning map's: Wheat=1; Maize=2,3. Name every crop that it shows.</source>
        <translation>该图的代码（如与设计底图不同）：Wheat=1; Maize=2,3。请列出图上的每种作物。</translation>
    </message>
    <message>
        <source>Its error</source>
        <translation>其误差</translation>
    </message>
    <message>
        <source>Its interval</source>
        <translation>其置信区间</translation>
    </message>
    <message>
        <source>Its nodata value is {value:g}.</source>
        <translation>其无数据值为 {value:g}。</translation>
    </message>
    <message>
        <source>Its standard error</source>
        <translation>其标准误</translation>
    </message>
    <message>
        <source>Its standard error (ha)</source>
        <translation>其标准误（公顷）</translation>
    </message>
    <message>
        <source>Joins a stratum with fewer than two labelled PSUs to its neighbour in the list.</source>
        <translation>将已观测 PSU 少于两个的层并入列表中与其相邻的层。</translation>
    </message>
    <message>
        <source>Joins labels to the sample by unit id, from the field form, a spreadsheet, a CSV file or an export of ODK, Kobo, Survey123 or Collect Earth, and converts areas to hectares. It lists the units that are missing, flagged, repeated or unknown. A unit that nobody labelled stays empty, and no label is replaced unless you say so.</source>
        <translation>按单元编号将观测值连接到样本，并把面积换算为公顷。观测值可来自外业表单、电子表格、CSV 文件，或 ODK、Kobo、Survey123、Collect Earth 的导出文件。缺失、已标记、重复或未知的单元会被列出。无人观测的单元保持为空；除非另行指定，已有观测值不会被替换。</translation>
    </message>
    <message>
        <source>KML</source>
        <translation>KML</translation>
    </message>
    <message>
        <source>KML (Google Earth)</source>
        <translation>KML（Google Earth）</translation>
    </message>
    <message>
        <source>Kappa</source>
        <translation>Kappa 系数</translation>
    </message>
    <message>
        <source>Kappa is 1 for full agreement, and 0 for no more than chance would give.</source>
        <translation>Kappa 系数为 1 表示完全一致，为 0 表示不高于偶然一致。</translation>
    </message>
    <message>
        <source>Keep both, and compare the two interpreters</source>
        <translation>两者都保留，并比较两位判读员</translation>
    </message>
    <message>
        <source>Keep existing labels</source>
        <translation>保留已有观测值</translation>
    </message>
    <message>
        <source>Keep one row for each unit: 'Import labels' joins several interpreters' answers. If the rows are different units of one cluster, choose the cluster's id as the PSU field.</source>
        <translation>每个单元请只保留一行：“导入观测值”可合并多名判读员的结果。如果这些行是同一群内的不同单元，请选择群编号作为 PSU 字段。</translation>
    </message>
    <message>
        <source>Keep the old label</source>
        <translation>保留原观测值</translation>
    </message>
    <message>
        <source>Keep the rows of unlabelled units, with an empty label.</source>
        <translation>请保留未观测单元的行，并将其观测值留空。</translation>
    </message>
    <message>
        <source>Keep them few: the sample must touch each one several times.</source>
        <translation>层数宜少：样本须多次落入每一层。</translation>
    </message>
    <message>
        <source>Keep to the ground that both maps cover, with a boundary.</source>
        <translation>请用边界将范围限定在两幅地图都覆盖的区域。</translation>
    </message>
    <message>
        <source>Keeps enough points in rare classes to measure their accuracy.</source>
        <translation>保证稀有类别有足够的样点来评价其精度。</translation>
    </message>
    <message>
        <source>Krige from stations</source>
        <translation>由监测点克里金插值</translation>
    </message>
    <message>
        <source>Kriging of {field}</source>
        <translation>{field} 的克里金插值</translation>
    </message>
    <message>
        <source>Kriging report</source>
        <translation>克里金报告</translation>
    </message>
    <message>
        <source>Kriging takes from 1 to {most:,} stations, not {count:,}.</source>
        <translation>克里金插值可使用 1 至 {most:,} 个监测点，不能是 {count:,} 个。</translation>
    </message>
    <message>
        <source>Kriging the change needs {least} or more stations, whose old values differ. Leave the parcels' old values out.</source>
        <translation>对变化量做克里金插值需要至少 {least} 个旧值互不相同的监测点。请不要提供地块的旧值。</translation>
    </message>
    <message>
        <source>Kriging variance</source>
        <translation>克里金方差法</translation>
    </message>
    <message>
        <source>Label</source>
        <translation>观测值</translation>
    </message>
    <message>
        <source>Label a grid of dots (D)</source>
        <translation>判读格网点 (D)</translation>
    </message>
    <message>
        <source>Label field</source>
        <translation>观测值字段</translation>
    </message>
    <message>
        <source>Label field of the earlier date</source>
        <translation>前期观测值字段</translation>
    </message>
    <message>
        <source>Label fields</source>
        <translation>观测值字段</translation>
    </message>
    <message>
        <source>Label from dots</source>
        <translation>由格网点获取观测值</translation>
    </message>
    <message>
        <source>Label from map</source>
        <translation>由地图获取观测值</translation>
    </message>
    <message>
        <source>Label import report</source>
        <translation>观测值导入报告</translation>
    </message>
    <message>
        <source>Label it, list it under '{empty}', or give it the other strata's share under '{unsampled}'.</source>
        <translation>请补充观测、将其列入“{empty}”，或在“{unsampled}”中选择采用其他各层的占比。</translation>
    </message>
    <message>
        <source>Label only the units that have no label yet, as when working image by image.</source>
        <translation>只处理尚无观测值的单元，适用于逐景处理影像等情形。</translation>
    </message>
    <message>
        <source>Label sample</source>
        <translation>判读样本</translation>
    </message>
    <message>
        <source>Label the dots, and run 'Label from dots'.</source>
        <translation>判读各格网点，然后运行“由格网点获取观测值”。</translation>
    </message>
    <message>
        <source>Label the empty units, and run 'Estimate the survey'. After a rotation, give it last season's sample too.</source>
        <translation>观测空着的单元，然后运行“估计调查结果”。轮换之后，还要提供上一季的样本。</translation>
    </message>
    <message>
        <source>Label the pieces, and run 'Estimate from MAFS sample'.</source>
        <translation>观测各片块，然后运行“由 MAFS 样本估计”。</translation>
    </message>
    <message>
        <source>Label them all, or tick 'Reweight for missing labels'.</source>
        <translation>请全部补充观测，或勾选“对缺失观测值重新加权”。</translation>
    </message>
    <message>
        <source>Label's mean</source>
        <translation>观测值均值</translation>
    </message>
    <message>
        <source>Labelled</source>
        <translation>已观测</translation>
    </message>
    <message>
        <source>Labelled dots</source>
        <translation>已观测格网点</translation>
    </message>
    <message>
        <source>Labelled pieces</source>
        <translation>已观测片块</translation>
    </message>
    <message>
        <source>Labelled points</source>
        <translation>已观测样点</translation>
    </message>
    <message>
        <source>Labelled points, and the map or a table of its strata's sizes.</source>
        <translation>已判读的样点，以及地图或各层大小的表格。</translation>
    </message>
    <message>
        <source>Labelled sample</source>
        <translation>已观测样本</translation>
    </message>
    <message>
        <source>Labelled twice</source>
        <translation>两人判读</translation>
    </message>
    <message>
        <source>Labelled twice: as the pieces were, and from a better source.</source>
        <translation>须观测两次：一次与片块的方式相同，一次依据更可靠的来源。</translation>
    </message>
    <message>
        <source>Labels</source>
        <translation>观测值</translation>
    </message>
    <message>
        <source>Labels go in</source>
        <translation>观测值写入</translation>
    </message>
    <message>
        <source>Labels in {unit} need every unit's area in a column area_ha.</source>
        <translation>以{unit}为单位的观测值需要在 area_ha 列中给出每个单元的面积。</translation>
    </message>
    <message>
        <source>Labels in {unit} need the units' areas.</source>
        <translation>以{unit}为单位的观测值需要各单元的面积。</translation>
    </message>
    <message>
        <source>Labels that differ</source>
        <translation>观测值不一致时</translation>
    </message>
    <message>
        <source>Labels that differ only in case or spacing are read as one class: {names}.</source>
        <translation>仅大小写或空格不同的观测值被视为同一类别：{names}。</translation>
    </message>
    <message>
        <source>Laid {dots:,} dots in {units:,} units.</source>
        <translation>已在 {units:,} 个单元中布设 {dots:,} 个格网点。</translation>
    </message>
    <message>
        <source>Larger unit</source>
        <translation>上级单位</translation>
    </message>
    <message>
        <source>Larger units</source>
        <translation>上级单位</translation>
    </message>
    <message>
        <source>Largest error</source>
        <translation>最大误差</translation>
    </message>
    <message>
        <source>Largest reliable CV (%)</source>
        <translation>可靠估计的变异系数上限（%）</translation>
    </message>
    <message>
        <source>Largest size under the limit of Moran's I (m)</source>
        <translation>Moran's I 低于上限的最大尺度（m）</translation>
    </message>
    <message>
        <source>Last season</source>
        <translation>上一季</translation>
    </message>
    <message>
        <source>Last season's frame</source>
        <translation>上一季的抽样框</translation>
    </message>
    <message>
        <source>Last season's frame covers {before:,.0f} ha, and this season's {after:,.0f} ha. The crops on the ground that only one of them covers count as change. For the change on the same ground, build both frames with one boundary.</source>
        <translation>上一季的抽样框为 {before:,.0f} 公顷，本季为 {after:,.0f} 公顷。只被其中一个覆盖的地面上的作物会计入变化量。如需同一范围的变化量，请用同一边界建立两个抽样框。</translation>
    </message>
    <message>
        <source>Last season's map</source>
        <translation>上一季的地图</translation>
    </message>
    <message>
        <source>Last season's sample</source>
        <translation>上一季的样本</translation>
    </message>
    <message>
        <source>Last season's sample '{name}' has no crop {lacking}. Its crops are: {names}.</source>
        <translation>上一季的样本“{name}”没有作物 {lacking}。其作物为：{names}。</translation>
    </message>
    <message>
        <source>Last season's sample '{name}' was extended later than this season's. If the two were swapped, every change has the wrong sign.</source>
        <translation>上一季的样本“{name}”追加或轮换的时间晚于本季样本。如果两者放反了，所有变化量的符号都会相反。</translation>
    </message>
    <message>
        <source>Last season: {message}</source>
        <translation>上一季：{message}</translation>
    </message>
    <message>
        <source>Latitude, longitude</source>
        <translation>纬度、经度</translation>
    </message>
    <message>
        <source>Lay dot grid</source>
        <translation>布设格网点</translation>
    </message>
    <message>
        <source>Layouts</source>
        <translation>样本布局方式</translation>
    </message>
    <message>
        <source>Lays a grid of primary sampling units (PSUs) over a crop map, and gives each its ground area and its mapped area of each crop, in hectares. PSUs at the edge keep the area they have inside. Give an SSU size to prepare a two-stage survey.</source>
        <translation>在作物图上铺设初级抽样单元（PSU）格网，给出每个单元的地面面积和各作物的图上面积，单位为公顷。边缘的 PSU 只计区域内的面积。给出 SSU 边长即可准备两阶段调查。</translation>
    </message>
    <message>
        <source>Lays a square grid of dots with a random origin over each unit of a sample: SSUs, whole PSUs or MAFS pieces. Give each dot its class in 'ref_class', or put 1 for the crop and 0 for other land in obs_ha. 'Label from dots' then gives each unit its hectares.</source>
        <translation>在样本的每个单元（SSU、整个 PSU 或 MAFS 片块）上布设原点随机的正方形格网点。在“ref_class”中填写各格网点的类别，或在 obs_ha 中以 1 表示该作物、0 表示其他土地。然后用“由格网点获取观测值”得出各单元的公顷数。</translation>
    </message>
    <message>
        <source>Lays square cells of several sizes over a crop map. For each size it gives Moran's I and what a survey that meets the target error would cost. It recommends the largest size whose cells are nearly independent, or where none is, the cheapest. Give a stratifier, such as cultivated land, to see how well it goes with the crop.</source>
        <translation>在作物地图上布设多种尺度的正方形网格，给出各尺度的 Moran's I 以及达到目标误差所需的调查费用。推荐网格间近似独立的最大尺度；若没有这样的尺度，则推荐费用最低的。给出耕地等分层标志，可查看它与作物的相关程度。</translation>
    </message>
    <message>
        <source>Least prior</source>
        <translation>最小先验比例</translation>
    </message>
    <message>
        <source>Leave out unmeasured stations</source>
        <translation>略去未测量的监测点</translation>
    </message>
    <message>
        <source>Leave the unit unlabelled</source>
        <translation>该单元不赋观测值</translation>
    </message>
    <message>
        <source>Leave this as it is to fill each crop's own column. Or list a column for each of the crops or classes, such as wheat,maize for the classes 1,2.</source>
        <translation>保持不变即可写入各作物自己的列。也可为每种作物或类别各列出一列，如类别 1,2 对应 wheat,maize。</translation>
    </message>
    <message>
        <source>Left out as nodata in every band: {count:,} of {total:,} pixels.</source>
        <translation>{total:,} 个像元中有 {count:,} 个在所有波段上均无数据，已被排除。</translation>
    </message>
    <message>
        <source>Legend</source>
        <translation>图例</translation>
    </message>
    <message>
        <source>Let SSUs outside the region be drawn</source>
        <translation>允许抽中区域外的 SSU</translation>
    </message>
    <message>
        <source>Lets the labelled units of a stratum stand in for its unlabelled ones. This is right only if the missing units are like the others.</source>
        <translation>用层内已观测的单元代替未观测的单元。只有缺失单元与其他单元相似时，这样做才正确。</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>上限</translation>
    </message>
    <message>
        <source>Limit of Moran's I</source>
        <translation>Moran's I 的上限</translation>
    </message>
    <message>
        <source>Limit of RE and CV (%)</source>
        <translation>RE 和 CV 的上限（%）</translation>
    </message>
    <message>
        <source>Line for stratum</source>
        <translation>校正直线所属的层</translation>
    </message>
    <message>
        <source>Lower</source>
        <translation>下限</translation>
    </message>
    <message>
        <source>Lower limit</source>
        <translation>下限</translation>
    </message>
    <message>
        <source>Lower limit (ha)</source>
        <translation>下限（公顷）</translation>
    </message>
    <message>
        <source>MAFS area estimate</source>
        <translation>MAFS 面积估计</translation>
    </message>
    <message>
        <source>MAFS area report</source>
        <translation>MAFS 面积报告</translation>
    </message>
    <message>
        <source>MAFS sample</source>
        <translation>MAFS 样本</translation>
    </message>
    <message>
        <source>MAFS sample report</source>
        <translation>MAFS 样本报告</translation>
    </message>
    <message>
        <source>MSE</source>
        <translation>MSE</translation>
    </message>
    <message>
        <source>MSE by count</source>
        <translation>不同点数的 MSE</translation>
    </message>
    <message>
        <source>MSE of each random network</source>
        <translation>各随机监测网的 MSE</translation>
    </message>
    <message>
        <source>MSE on the second field</source>
        <translation>第二字段上的 MSE</translation>
    </message>
    <message>
        <source>MSE to reach</source>
        <translation>目标 MSE</translation>
    </message>
    <message>
        <source>MSE to reach in every Thiessen cell</source>
        <translation>每个泰森多边形的目标 MSE</translation>
    </message>
    <message>
        <source>Made on the stratifier, where there is one.</source>
        <translation>如有分层标志，则按其分层。</translation>
    </message>
    <message>
        <source>Maize</source>
        <translation>玉米</translation>
    </message>
    <message>
        <source>Make one crop</source>
        <translation>合并为一种作物</translation>
    </message>
    <message>
        <source>Make {count} strata on the mapped share (boundaries: {method}).</source>
        <translation>按图上占比分为 {count} 层（分层界限：{method}）。</translation>
    </message>
    <message>
        <source>Makes the counties add up to the design-based estimate of their total.</source>
        <translation>使各县之和等于基于抽样设计的总量估计值。</translation>
    </message>
    <message>
        <source>Manual</source>
        <translation>手册</translation>
    </message>
    <message>
        <source>Map</source>
        <translation>地图</translation>
    </message>
    <message>
        <source>Map (down), reference (across)</source>
        <translation>地图（行）、参考（列）</translation>
    </message>
    <message>
        <source>Map accuracy and adjusted areas</source>
        <translation>地图精度与校正面积</translation>
    </message>
    <message>
        <source>Map class field</source>
        <translation>地图类别字段</translation>
    </message>
    <message>
        <source>Map values</source>
        <translation>地图像元值</translation>
    </message>
    <message>
        <source>Mapped</source>
        <translation>图上面积</translation>
    </message>
    <message>
        <source>Mapped area (ha)</source>
        <translation>图上面积（公顷）</translation>
    </message>
    <message>
        <source>Mapped as the crop</source>
        <translation>图上为该作物</translation>
    </message>
    <message>
        <source>Mapped crop</source>
        <translation>作物图上面积</translation>
    </message>
    <message>
        <source>Mapped share</source>
        <translation>图上占比</translation>
    </message>
    <message>
        <source>Maps</source>
        <translation>地图</translation>
    </message>
    <message>
        <source>Mean</source>
        <translation>均值</translation>
    </message>
    <message>
        <source>Mean CV (%)</source>
        <translation>平均变异系数（%）</translation>
    </message>
    <message>
        <source>Mean MSE of random networks</source>
        <translation>随机监测网的平均 MSE</translation>
    </message>
    <message>
        <source>Mean MSE of random networks on the second field</source>
        <translation>随机监测网在第二字段上的平均 MSE</translation>
    </message>
    <message>
        <source>Mean RE (%)</source>
        <translation>平均 RE（%）</translation>
    </message>
    <message>
        <source>Mean distance (m)</source>
        <translation>平均距离（m）</translation>
    </message>
    <message>
        <source>Mean error</source>
        <translation>平均误差</translation>
    </message>
    <message>
        <source>Mean of a PSU, Ȳ (ha)</source>
        <translation>PSU 均值 Ȳ（公顷）</translation>
    </message>
    <message>
        <source>Mean of the area</source>
        <translation>区域均值</translation>
    </message>
    <message>
        <source>Mean of the old values</source>
        <translation>历史值的均值</translation>
    </message>
    <message>
        <source>Mean of the predictions</source>
        <translation>预测值的均值</translation>
    </message>
    <message>
        <source>Mean or majority of all rows</source>
        <translation>取所有行的均值或多数</translation>
    </message>
    <message>
        <source>Mean or majority of different observers, else stop</source>
        <translation>不同调查员取均值或多数，否则停止</translation>
    </message>
    <message>
        <source>Mean relative error (%)</source>
        <translation>平均相对误差（%）</translation>
    </message>
    <message>
        <source>Mean squared error</source>
        <translation>均方误差</translation>
    </message>
    <message>
        <source>Mean squared error (MSE)</source>
        <translation>均方误差（MSE）</translation>
    </message>
    <message>
        <source>Mean value</source>
        <translation>均值</translation>
    </message>
    <message>
        <source>Mean: {value:.6g}, from {lower:.6g} to {upper:.6g} at {confidence:g}% confidence.</source>
        <translation>均值：{value:.6g}，{confidence:g}% 置信区间为 {lower:.6g} 至 {upper:.6g}。</translation>
    </message>
    <message>
        <source>Mean: {value}</source>
        <translation>均值：{value}</translation>
    </message>
    <message>
        <source>Measure</source>
        <translation>指标</translation>
    </message>
    <message>
        <source>Measure at the stations, and run 'Krige from stations'.</source>
        <translation>在监测点测量，然后运行“由监测点克里金插值”。</translation>
    </message>
    <message>
        <source>Measured</source>
        <translation>测量值</translation>
    </message>
    <message>
        <source>Measurement field</source>
        <translation>测量值字段</translation>
    </message>
    <message>
        <source>Measures each crop's hectares in each sample unit on a classified image or on labelled polygons. The estimate will be as right as this map is. A unit that the map has no data for is left without a label, and is never set to zero.</source>
        <translation>在分类影像或带类别的多边形上量测每个样本单元内各作物的公顷数。估计值的正确程度取决于这幅图。图上没有数据的单元不给观测值，绝不会记为零。</translation>
    </message>
    <message>
        <source>Measures how much a value differs between parcels or points with their distance, and fits a spherical, exponential or Gaussian model with a nugget. Numbers typed under 'Advanced' are held, and the rest is fitted. Give the resulting table to 'Design monitoring network' and to 'Krige from stations'.</source>
        <translation>度量地块或点之间的数值差异如何随距离变化，并拟合带块金值的球状、指数或高斯模型。在“高级参数”中填写的数值保持固定，其余由拟合得出。所得的表可用于“设计监测网”和“由监测点克里金插值”。</translation>
    </message>
    <message>
        <source>Meeting every target costs {cost}.</source>
        <translation>达到全部目标需要 {cost}。</translation>
    </message>
    <message>
        <source>Merge small strata</source>
        <translation>合并过小的层</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>方法</translation>
    </message>
    <message>
        <source>Minimum variance</source>
        <translation>最小方差</translation>
    </message>
    <message>
        <source>Misfit / best</source>
        <translation>拟合误差 / 最优值</translation>
    </message>
    <message>
        <source>Missing values</source>
        <translation>缺失值</translation>
    </message>
    <message>
        <source>Missing: {losses}.</source>
        <translation>缺少：{losses}。</translation>
    </message>
    <message>
        <source>Mistakes in the labels are not counted.</source>
        <translation>观测值本身的错误未计入。</translation>
    </message>
    <message>
        <source>Mistakes in the reference labels are not counted.</source>
        <translation>参考类别本身的错误未计入。</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>模型</translation>
    </message>
    <message>
        <source>Model (1 spherical, 2 exponential, 3 Gaussian)</source>
        <translation>模型（1 球状，2 指数，3 高斯）</translation>
    </message>
    <message>
        <source>Monitoring network</source>
        <translation>监测网</translation>
    </message>
    <message>
        <source>Moran's I</source>
        <translation>Moran's I</translation>
    </message>
    <message>
        <source>Moran's I is undefined at {sizes} m: there are fewer than four cells, none has a neighbour, or all hold the same area of the crop.</source>
        <translation>尺度为 {sizes} m 时 Moran's I 无定义：网格少于四个、都没有相邻网格，或各网格的作物面积完全相同。</translation>
    </message>
    <message>
        <source>Moran's I of the crop's area, by cell size.</source>
        <translation>不同网格尺度下作物面积的 Moran's I。</translation>
    </message>
    <message>
        <source>Moran's I says how alike neighbouring cells are in their hectares of the crop: 0 is not at all, and 1 is wholly. Its z-score compares it with the same values shuffled. Wang et al. (2014) take the largest size whose I is below 0.1.</source>
        <translation>全局空间自相关指数 Moran's I 表示相邻网格作物公顷数的相似程度：0 为毫不相似，1 为完全相似。其 z 得分将它与相同数值随机排列后的结果相比较。王迪等（2014）取 I 低于 0.1 的最大尺度。</translation>
    </message>
    <message>
        <source>More make the standard error depend less on the seed.</source>
        <translation>次数越多，标准误受随机种子的影响越小。</translation>
    </message>
    <message>
        <source>More predictors for the model.</source>
        <translation>模型的其他预测变量。</translation>
    </message>
    <message>
        <source>Most missing bands in a pixel (%)</source>
        <translation>像元缺失波段的上限（%）</translation>
    </message>
    <message>
        <source>Most nodata in a unit (%)</source>
        <translation>单元内无数据的上限（%）</translation>
    </message>
    <message>
        <source>Most unlabelled dots in a unit (%)</source>
        <translation>单元内未观测格网点的上限（%）</translation>
    </message>
    <message>
        <source>Moves by</source>
        <translation>变动</translation>
    </message>
    <message>
        <source>Multistage area frame sampling: draws grid cells or image footprints that overlap scattered strata, favouring ground where the crop's share is least certain. Each PSU is cut into a piece for each stratum: enter its hectares of the crop in obs_ha. If those labels may be biased, add a secondary sample, and label that twice: in obs_ha in the same way as the pieces, and in ref_ha from a better source.</source>
        <translation>多阶段面积框抽样（MAFS）：抽取与零散分布的各层相交的网格或影像覆盖范围，优先抽取作物占比最不确定的区域。每个 PSU 按层切分为片块，请将各片块的作物公顷数填入 obs_ha。如果这些观测值可能有偏，可加抽二级样本并观测两次：按与片块相同的方式填入 obs_ha，再依据更可靠的来源填入 ref_ha。</translation>
    </message>
    <message>
        <source>Name for the selected rows</source>
        <translation>所选各行的名称</translation>
    </message>
    <message>
        <source>Name the field with the PSUs in the stratum or the weight field, not both.</source>
        <translation>层内 PSU 总数字段和权重字段只能指定一项。</translation>
    </message>
    <message>
        <source>Names the counties in reports and messages.</source>
        <translation>用作报告和消息中的县名。</translation>
    </message>
    <message>
        <source>Needed for the change.</source>
        <translation>估计变化量时需要。</translation>
    </message>
    <message>
        <source>Neighbours</source>
        <translation>邻接规则</translation>
    </message>
    <message>
        <source>Neighbours: {rule}.</source>
        <translation>邻接规则：{rule}。</translation>
    </message>
    <message>
        <source>Net area</source>
        <translation>净面积</translation>
    </message>
    <message>
        <source>Net area report</source>
        <translation>净面积报告</translation>
    </message>
    <message>
        <source>Net area's error</source>
        <translation>净面积的误差</translation>
    </message>
    <message>
        <source>Net cultivated area</source>
        <translation>耕地净面积</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>监测网</translation>
    </message>
    <message>
        <source>Network report</source>
        <translation>监测网报告</translation>
    </message>
    <message>
        <source>Never</source>
        <translation>从不</translation>
    </message>
    <message>
        <source>New PSUs</source>
        <translation>新增 PSU 数</translation>
    </message>
    <message>
        <source>New season: replace this share of the PSUs (%)</source>
        <translation>新一季：替换的 PSU 比例（%）</translation>
    </message>
    <message>
        <source>Next (Right)</source>
        <translation>下一个（→）</translation>
    </message>
    <message>
        <source>Next unlabelled unit (N)</source>
        <translation>下一个未判读的单元 (N)</translation>
    </message>
    <message>
        <source>Next, measure each crop's hectares inside each unit's polygon and enter them in {columns}. Leave a unit empty if it cannot be measured, and do not swap it for another. Then run 'Estimate the survey'.</source>
        <translation>下一步，量测每个单元多边形内各作物的公顷数，填入 {columns}。无法量测的单元请留空，不要用其他单元替换。然后运行“估计调查结果”。</translation>
    </message>
    <message>
        <source>Next:</source>
        <translation>下一步：</translation>
    </message>
    <message>
        <source>Neyman</source>
        <translation>奈曼分配</translation>
    </message>
    <message>
        <source>No</source>
        <translation>否</translation>
    </message>
    <message>
        <source>No Dask scheduler answers at '{address}' ({reason}).</source>
        <translation>“{address}”处没有 Dask 调度器响应（{reason}）。</translation>
    </message>
    <message>
        <source>No PSU was kept from last season's sample, '{name}', so the two seasons' errors add up. A sample that keeps most of its PSUs measures the change more precisely.</source>
        <translation>上一季的样本“{name}”中没有 PSU 被保留，因此两季的误差相加。保留大部分 PSU 的样本能更精确地测定变化量。</translation>
    </message>
    <message>
        <source>No SSUs are known here, so the PSUs are labelled whole.</source>
        <translation>此处没有 SSU 的信息，因此观测整个 PSU。</translation>
    </message>
    <message>
        <source>No SSUs are known here, so the sizes are for labelling PSUs whole.</source>
        <translation>此处没有 SSU 的信息，因此样本容量按观测整个 PSU 计算。</translation>
    </message>
    <message>
        <source>No bias</source>
        <translation>无偏差</translation>
    </message>
    <message>
        <source>No budget meets every target with these SSUs in each PSU.</source>
        <translation>按每个 PSU 的这一 SSU 数，任何预算都无法达到全部目标。</translation>
    </message>
    <message>
        <source>No county has a CV to expect for {crop}.</source>
        <translation>没有任何县能给出 {crop} 的预期变异系数。</translation>
    </message>
    <message>
        <source>No county, or no labelled unit, has any gross area.</source>
        <translation>所有县或所有已观测单元都没有毛面积。</translation>
    </message>
    <message>
        <source>No design tried will do</source>
        <translation>所试验的设计均不达标</translation>
    </message>
    <message>
        <source>No dot is {crop}, so its labels are zero.</source>
        <translation>没有格网点属于 {crop}，因此其观测值为零。</translation>
    </message>
    <message>
        <source>No dot of '{name}' has a label in '{field}'.</source>
        <translation>“{name}”的格网点在“{field}”中均无观测值。</translation>
    </message>
    <message>
        <source>No drawn PSU touches stratum {names} ({area:,.0f} ha). To estimate, you will have to declare it empty or let the others stand in. Better, merge it into a similar stratum or draw more PSUs. Do not try seeds until one suits.</source>
        <translation>没有抽中的 PSU 落入第 {names} 层（{area:,.0f} 公顷）。估计时必须声明该层没有作物，或由其他层代替。更好的做法是将其并入相似的层，或多抽一些 PSU。切勿反复更换随机种子直到满意为止。</translation>
    </message>
    <message>
        <source>No drawn PSU touches stratum {names} ({area:,.1f} ha).</source>
        <translation>没有抽中的 PSU 落入第 {names} 层（{area:,.1f} 公顷）。</translation>
    </message>
    <message>
        <source>No estimate</source>
        <translation>无估计值</translation>
    </message>
    <message>
        <source>No field gives the SSUs in each PSU, so its rows are taken to be all of them.</source>
        <translation>没有字段给出各 PSU 的 SSU 数，因此将其现有各行视为全部 SSU。</translation>
    </message>
    <message>
        <source>No field of '{name}' holds the classes {classes}.</source>
        <translation>“{name}”中没有哪个字段含有类别 {classes}。</translation>
    </message>
    <message>
        <source>No frame was given. Choose the sample's own as 'Frame': it would cut the error by about {share:.0%}.</source>
        <translation>未提供抽样框。请在“抽样框”中选择该样本的抽样框：它可使误差降低约 {share:.0%}。</translation>
    </message>
    <message>
        <source>No frame was given. Choose the sample's own as 'Frame': its map tells how the counties differ, and makes their estimates much sharper.</source>
        <translation>未提供抽样框。请在“抽样框”中选择该样本的抽样框：其地图反映各县的差异，能使各县估计值精确得多。</translation>
    </message>
    <message>
        <source>No id in '{field}' of '{name}' ({found}) is a unit_id of '{sample}' ({wanted}). Check that they are of one survey, and the 'Id field'.</source>
        <translation>“{name}”的“{field}”中的编号（{found}）都不是“{sample}”的 unit_id（{wanted}）。请确认二者属于同一次调查，并检查“编号字段”。</translation>
    </message>
    <message>
        <source>No label</source>
        <translation>无观测值</translation>
    </message>
    <message>
        <source>No label in '{field}' is above 1 per cent. A spreadsheet stores 40% as 0.4: if that is the case here, set 'Unit of the labels' to shares.</source>
        <translation>“{field}”中没有大于 1% 的观测值。电子表格会把 40% 存为 0.4；如属这种情况，请将“观测值单位”设为比例。</translation>
    </message>
    <message>
        <source>No label in '{field}' is above 1, and they were read as {unit}. If they are shares, set 'Unit of the labels'.</source>
        <translation>“{field}”中没有大于 1 的观测值，且已按{unit}读取。如果它们是比例，请设置“观测值单位”。</translation>
    </message>
    <message>
        <source>No label in '{field}' is above 1, though the units are much larger. If the labels are shares, set 'Unit of the labels'.</source>
        <translation>“{field}”中没有大于 1 的观测值，而单元面积远大于此。如果观测值是比例，请设置“观测值单位”。</translation>
    </message>
    <message>
        <source>No map was given, so the SSUs have no mapped areas and the estimate cannot use them. Give the frame's map and classes for a much more precise survey.</source>
        <translation>未给出地图，因此 SSU 没有图上面积，估计时无法利用。给出抽样框所用的地图和类别可大幅提高调查精度。</translation>
    </message>
    <message>
        <source>No parcel's point lies in '{name}', so it excludes none.</source>
        <translation>没有地块的代表点位于“{name}”内，因此未排除任何地块。</translation>
    </message>
    <message>
        <source>No pixel has data in enough bands to be clustered.</source>
        <translation>没有任何像元的有效波段多到足以聚类。</translation>
    </message>
    <message>
        <source>No pixel of '{name}' has data in {least:.0f} of its bands. Check its nodata value, or raise '{label}'.</source>
        <translation>“{name}”中没有任何像元在 {least:.0f} 个波段上有数据。请检查其无数据值，或调高“{label}”。</translation>
    </message>
    <message>
        <source>No place on the globe has them.</source>
        <translation>地球上没有任何位置具有这样的坐标。</translation>
    </message>
    <message>
        <source>No point is mapped as the reference class {names}. It counts as a class of its own: if it is a typing mistake or stands for 'unknown', correct or empty it.</source>
        <translation>没有样点在图上属于参考类别 {names}，它将单独计为一类。如果它是输入错误或表示“未知”，请更正或清空。</translation>
    </message>
    <message>
        <source>No size has a Moran's I below {limit:g}, so the size is chosen by precision for the cost. Estimates from a random sample stay valid under autocorrelation.</source>
        <translation>没有任何尺度的 Moran's I 低于 {limit:g}，因此按同等费用下的精度选择尺度。即使存在空间自相关，随机样本的估计仍然有效。</translation>
    </message>
    <message>
        <source>No total: some counties have no estimate</source>
        <translation>无合计：部分县没有估计值</translation>
    </message>
    <message>
        <source>No total: the counties' sizes are unknown</source>
        <translation>无合计：各县的规模未知</translation>
    </message>
    <message>
        <source>No unit has been drawn for a second interpreter. Press 'Draw the share'.</source>
        <translation>尚未为第二判读员抽取单元。请按“抽取复判单元”。</translation>
    </message>
    <message>
        <source>No unit is waiting.</source>
        <translation>没有待判读的单元。</translation>
    </message>
    <message>
        <source>No unit of '{name}' has any ground in area_ha.</source>
        <translation>“{name}”的所有单元在 area_ha 中都没有面积。</translation>
    </message>
    <message>
        <source>No unit of '{name}' has any ground.</source>
        <translation>“{name}”的所有单元都没有土地面积。</translation>
    </message>
    <message>
        <source>No unit of '{sample}' lies in any county of '{name}'. Check their CRSs or fields.</source>
        <translation>“{sample}”中没有任何单元位于“{name}”的县内。请检查二者的坐标系或字段。</translation>
    </message>
    <message>
        <source>No unit of the sample has a label.</source>
        <translation>样本中没有任何单元有观测值。</translation>
    </message>
    <message>
        <source>No value field was chosen, so the kriging variance method was used.</source>
        <translation>未选择数值字段，因此使用了克里金方差法。</translation>
    </message>
    <message>
        <source>No variogram could be fitted: too few pairs of places within {cutoff:,.0f} m differ in value. The fallback, apart from what was typed in, is exponential, with the values' variance as sill, a fifth of it as nugget and that distance as range. Errors that rest on it are guesses.</source>
        <translation>无法拟合变异函数：{cutoff:,.0f} m 以内数值不同的点对过少。除手动填写的参数外，替代模型为指数模型，以数值的方差为基台值、其五分之一为块金值、上述距离为变程。据此得出的误差只是猜测。</translation>
    </message>
    <message>
        <source>No zones and no frame are given, so the region is one zone.</source>
        <translation>未给出分区和抽样框，因此整个区域为一个分区。</translation>
    </message>
    <message>
        <source>Nobody answered '{item}' in '{field}'.</source>
        <translation>“{field}”中没有人回答“{item}”。</translation>
    </message>
    <message>
        <source>Nodata</source>
        <translation>无数据</translation>
    </message>
    <message>
        <source>Nodata in '{name}': {values}.</source>
        <translation>“{name}”的无数据值：{values}。</translation>
    </message>
    <message>
        <source>Nodata is left out of frames, labels and estimates, with any crop that the map missed there. If it stands for other land, untick 'No data value' under Transparency in the layer's properties, or give that land a value of its own.</source>
        <translation>无数据区域不计入抽样框、观测值和估计值，其中被地图漏分的作物也随之排除。如果它代表其他土地，请在图层属性的“透明度”中取消勾选“无数据值”，或为这类土地单独赋值。</translation>
    </message>
    <message>
        <source>Non-cultivated land</source>
        <translation>非耕地</translation>
    </message>
    <message>
        <source>None of the designs</source>
        <translation>没有任何设计</translation>
    </message>
    <message>
        <source>None within the budget</source>
        <translation>预算内没有任何设计</translation>
    </message>
    <message>
        <source>Normal QQ plot: normal values would follow the line. Mean {mean}, standard deviation {deviation}, skewness {skewness:.2f}.</source>
        <translation>正态 QQ 图：服从正态分布的值应沿直线分布。均值 {mean}，标准差 {deviation}，偏度 {skewness:.2f}。</translation>
    </message>
    <message>
        <source>North is up. Positions are WGS 84.</source>
        <translation>上方为北。坐标为 WGS 84。</translation>
    </message>
    <message>
        <source>Not finished</source>
        <translation>未完成</translation>
    </message>
    <message>
        <source>Not in the table.</source>
        <translation>不在表中。</translation>
    </message>
    <message>
        <source>Not reached, or unsure</source>
        <translation>未到达或不确定</translation>
    </message>
    <message>
        <source>Not saved: '{name}' has unsaved edits. Save or discard them first.</source>
        <translation>未保存：“{name}”有未保存的编辑。请先保存或放弃这些编辑。</translation>
    </message>
    <message>
        <source>Not saved: '{name}' is locked, read-only or moved. Close it in any other program, and try again. Earlier labels are safe.</source>
        <translation>未保存：“{name}”被锁定、只读或已被移动。请在其他程序中关闭它后重试。此前的观测值完好。</translation>
    </message>
    <message>
        <source>Not saved: '{text}' {fault}.</source>
        <translation>未保存：“{text}”{fault}。</translation>
    </message>
    <message>
        <source>Not saved: the column '{name}' did not keep '{value}'. If the file is not locked, save the sample as a GeoPackage with a column that can.</source>
        <translation>未保存：列“{name}”未能存下“{value}”。若文件未被锁定，请将样本另存为 GeoPackage，并使用能存放该值的列。</translation>
    </message>
    <message>
        <source>Not saved: the column '{name}' has no room for so much text. Shorten it.</source>
        <translation>未保存：列“{name}”容纳不下这么多文字。请缩短。</translation>
    </message>
    <message>
        <source>Not saved: type from 0 to {whole:g} ha, or up to 100%.</source>
        <translation>未保存：请输入 0 至 {whole:g} 公顷，或不超过 100%。</translation>
    </message>
    <message>
        <source>Not seen</source>
        <translation>看不清</translation>
    </message>
    <message>
        <source>Not seen, or unsure</source>
        <translation>看不清或不确定</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>Note (M)</source>
        <translation>备注 (M)</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>说明</translation>
    </message>
    <message>
        <source>Nothing shows that they are from different observers.</source>
        <translation>无法看出它们来自不同的调查员。</translation>
    </message>
    <message>
        <source>Nugget</source>
        <translation>块金值</translation>
    </message>
    <message>
        <source>Nugget {nugget} and partial sill {sill}. The nugget is {share} of the sill: the part of the variation that no neighbour can predict.</source>
        <translation>块金值为 {nugget}，偏基台值为 {sill}。块金值占基台值的 {share}，这是无法由邻近点预测的那部分变异。</translation>
    </message>
    <message>
        <source>Number of stations</source>
        <translation>监测点数</translation>
    </message>
    <message>
        <source>Number of strata</source>
        <translation>层数</translation>
    </message>
    <message>
        <source>Numbers of PSUs</source>
        <translation>PSU 数</translation>
    </message>
    <message>
        <source>Observation</source>
        <translation>观测记录</translation>
    </message>
    <message>
        <source>Observation (0 where the crop is absent)</source>
        <translation>观测记录（没有该作物时填 0）</translation>
    </message>
    <message>
        <source>Observer</source>
        <translation>调查员</translation>
    </message>
    <message>
        <source>Observer field</source>
        <translation>调查员字段</translation>
    </message>
    <message>
        <source>Of many such surveys, about {confidence:g}% would hold the true area in their interval. Mistakes in the labels are not counted.</source>
        <translation>若多次进行这样的调查，约有 {confidence:g}% 的置信区间会包含真实面积。观测值本身的错误未计入。</translation>
    </message>
    <message>
        <source>Of the strata's polygons. If empty, 'stratum'.</source>
        <translation>分层多边形中的字段。留空则使用“stratum”。</translation>
    </message>
    <message>
        <source>Old label kept</source>
        <translation>已保留原观测值</translation>
    </message>
    <message>
        <source>Old label replaced</source>
        <translation>已替换原观测值</translation>
    </message>
    <message>
        <source>Old: {old}. New: {new}.</source>
        <translation>原值：{old}。新值：{new}。</translation>
    </message>
    <message>
        <source>On average. A square unit gets exactly this many if it is a square number.</source>
        <translation>指平均数。若为平方数，正方形单元的网点数恰好等于该值。</translation>
    </message>
    <message>
        <source>On the map</source>
        <translation>图上面积</translation>
    </message>
    <message>
        <source>On the second map, {missed:,} of the {count:,} counties that were planned for would report a CV above the target. Lower it to allow for that.</source>
        <translation>在第二幅图上，按目标设计的 {count:,} 个县中有 {missed:,} 个报告的变异系数会高于目标。请相应调低目标。</translation>
    </message>
    <message>
        <source>On {field}, which the design never saw, the ratio is {ratio}.</source>
        <translation>在设计时未使用的 {field} 上，该比值为 {ratio}。</translation>
    </message>
    <message>
        <source>One HTML file with the result, a map and the method.</source>
        <translation>一个 HTML 文件，包含结果、地图和方法。</translation>
    </message>
    <message>
        <source>One band for each date or wavelength. A VRT will do.</source>
        <translation>每个日期或波长一个波段。可以使用 VRT。</translation>
    </message>
    <message>
        <source>One field for each covariate, in the same order.</source>
        <translation>每个协变量一个字段，顺序相同。</translation>
    </message>
    <message>
        <source>One for each crop, with commas between. If empty, the crops' own, ref_ha in a secondary sample, or ref_class for a class. A unit other than hectares is written into the name, as in obs_mu.</source>
        <translation>每种作物一列，用逗号分隔。留空则用各作物自己的列，二级样本用 ref_ha，类别用 ref_class。公顷以外的单位会写入列名，如 obs_mu。</translation>
    </message>
    <message>
        <source>One for each crop, with its area in each unit of the pilot.</source>
        <translation>每种作物一个，存放其在预调查各单元中的面积。</translation>
    </message>
    <message>
        <source>One for each crop, with its area in each unit.</source>
        <translation>每种作物一个，存放其在各单元中的面积。</translation>
    </message>
    <message>
        <source>One for each crop. If empty, the columns that the export made or that have the crops' names, or the table's only other column or question.</source>
        <translation>每种作物一列。留空则用导出时生成的列、以作物命名的列，或表中唯一的其他列或问题。</translation>
    </message>
    <message>
        <source>One labelled PSU cannot give an error. Label another.</source>
        <translation>只有一个已观测的 PSU，无法给出误差。请再观测一个。</translation>
    </message>
    <message>
        <source>One secondary unit cannot show the variation in a PSU. Ask for 2 or more, or 0.</source>
        <translation>一个二级单元无法反映 PSU 内的变异。请设为 2 或以上，或设为 0。</translation>
    </message>
    <message>
        <source>Only a folder to write to.</source>
        <translation>只需一个用于写入的文件夹。</translation>
    </message>
    <message>
        <source>Only if the labels are classes or answers: those that count as each crop, such as Wheat=1; Maize=2,3. For one crop, its classes alone will do.</source>
        <translation>仅当观测值是类别或答案时填写：哪些算作各作物，如 Wheat=1; Maize=2,3。只有一种作物时，只写类别即可。</translation>
    </message>
    <message>
        <source>Only if the strata are not the map's classes (as published)</source>
        <translation>仅当各层不是地图类别时（同文献）</translation>
    </message>
    <message>
        <source>Only one PSU was drawn at random, which cannot give an error. Draw more.</source>
        <translation>只有一个 PSU 是随机抽取的，无法给出误差。请多抽一些。</translation>
    </message>
    <message>
        <source>Only squares hold SSUs.</source>
        <translation>只有正方形可以包含 SSU。</translation>
    </message>
    <message>
        <source>Only the best {count} kinds of design are drawn.</source>
        <translation>只绘出最好的 {count} 类设计。</translation>
    </message>
    <message>
        <source>Only the first crop is estimated. For the others, add {fields} to 'Label fields', or run 'Estimate the survey'.</source>
        <translation>只估计了第一种作物。其他作物请把 {fields} 加入“观测值字段”，或运行“估计调查结果”。</translation>
    </message>
    <message>
        <source>Only the map's classes</source>
        <translation>仅地图中的指定类别</translation>
    </message>
    <message>
        <source>Only {count} PSUs of the pilot hold any '{field}'. So small a pilot often misses the rare large values, and then gives too small a size.</source>
        <translation>预调查中只有 {count} 个 PSU 含有“{field}”。这样小的预调查常会漏掉少见的大值，使算出的样本容量偏小。</translation>
    </message>
    <message>
        <source>Only {count} sampled PSUs hold any '{field}'.</source>
        <translation>只有 {count} 个入样 PSU 含有“{field}”。</translation>
    </message>
    <message>
        <source>Open the bulletin in the Results Viewer. Next season, 'Top up or rotate a sample'.</source>
        <translation>在结果查看器中打开公报。下一季运行“追加或轮换样本”。</translation>
    </message>
    <message>
        <source>Open the report in the Results Viewer.</source>
        <translation>在结果查看器中打开报告。</translation>
    </message>
    <message>
        <source>Optional. A crop map, even an old one, from which each stratum's prior is taken.</source>
        <translation>可选。用于求各层先验比例的作物地图，旧图也可以。</translation>
    </message>
    <message>
        <source>Or a frame</source>
        <translation>或抽样框</translation>
    </message>
    <message>
        <source>Or a pilot sample</source>
        <translation>或预调查样本</translation>
    </message>
    <message>
        <source>Or a target error (%)</source>
        <translation>或目标误差（%）</translation>
    </message>
    <message>
        <source>Other budgets</source>
        <translation>其他预算</translation>
    </message>
    <message>
        <source>Other dates</source>
        <translation>其他时相</translation>
    </message>
    <message>
        <source>Other land</source>
        <translation>其他土地</translation>
    </message>
    <message>
        <source>Other land counts as holding none of the crop. Nodata is unknown.</source>
        <translation>“其他土地”视为没有该作物，“无数据”视为未知。</translation>
    </message>
    <message>
        <source>Other land if all polygons are the crop, else nodata</source>
        <translation>多边形全为作物时视为其他土地，否则视为无数据</translation>
    </message>
    <message>
        <source>Outputs are in hectares.</source>
        <translation>输出以公顷为单位。</translation>
    </message>
    <message>
        <source>Outside the counties</source>
        <translation>各县之外</translation>
    </message>
    <message>
        <source>Overall accuracy (0 to 1)</source>
        <translation>总体精度（0 至 1）</translation>
    </message>
    <message>
        <source>Overall accuracy: {share:.1%}.</source>
        <translation>总体精度：{share:.1%}。</translation>
    </message>
    <message>
        <source>PDF files</source>
        <translation>PDF 文件</translation>
    </message>
    <message>
        <source>PSU</source>
        <translation>PSU</translation>
    </message>
    <message>
        <source>PSU field</source>
        <translation>PSU 字段</translation>
    </message>
    <message>
        <source>PSU size (metres)</source>
        <translation>PSU 边长（米）</translation>
    </message>
    <message>
        <source>PSU {ids} stands in more than one stratum, and is taken as a different PSU in each.</source>
        <translation>PSU {ids} 出现在多个层中，在各层中按不同的 PSU 处理。</translation>
    </message>
    <message>
        <source>PSU {id}</source>
        <translation>PSU {id}</translation>
    </message>
    <message>
        <source>PSUs</source>
        <translation>PSU</translation>
    </message>
    <message>
        <source>PSUs are drawn in proportion to '{field}', so those with little of it are seldom drawn. If the crop has spread there, the error is several times larger and the interval misses too often. Unless the field is of this season, set 'Selection of PSUs' to '{option}'.</source>
        <translation>PSU 按与“{field}”成比例的概率抽取，该值很小的 PSU 很少入样。如果作物已扩展到那里，误差会大几倍，置信区间也常漏掉真值。除非该字段是本季的，否则请把“PSU 抽选方法”设为“{option}”。</translation>
    </message>
    <message>
        <source>PSUs drawn</source>
        <translation>抽中的 PSU 数</translation>
    </message>
    <message>
        <source>PSUs drawn (%)</source>
        <translation>PSU 抽样比（%）</translation>
    </message>
    <message>
        <source>PSUs drawn: {count:,}.</source>
        <translation>抽中的 PSU 数：{count:,}。</translation>
    </message>
    <message>
        <source>PSUs expected</source>
        <translation>期望 PSU 数</translation>
    </message>
    <message>
        <source>PSUs in each stratum</source>
        <translation>各层的 PSU 数</translation>
    </message>
    <message>
        <source>PSUs in the sample</source>
        <translation>样本中的 PSU 数</translation>
    </message>
    <message>
        <source>PSUs labelled</source>
        <translation>已观测 PSU 数</translation>
    </message>
    <message>
        <source>PSUs of {size:g} m are smaller than the map's pixels. Sizes are in metres.</source>
        <translation>{size:g} m 的 PSU 比地图像元还小。尺度以米为单位。</translation>
    </message>
    <message>
        <source>PSUs to draw</source>
        <translation>要抽取的 PSU 数</translation>
    </message>
    <message>
        <source>PSUs to draw in each stratum</source>
        <translation>各层要抽取的 PSU 数</translation>
    </message>
    <message>
        <source>PSUs: {psus:,}. SSUs in each: {ssus}. Cost: {cost}.</source>
        <translation>PSU 数：{psus:,}。每个 PSU 的 SSU 数：{ssus}。费用：{cost}。</translation>
    </message>
    <message>
        <source>Pairs</source>
        <translation>数据对</translation>
    </message>
    <message>
        <source>Pairs further apart are not used. Empty: a third of the layer's diagonal.</source>
        <translation>相距更远的点对不予使用。留空则取图层对角线长度的三分之一。</translation>
    </message>
    <message>
        <source>Parameter</source>
        <translation>参数</translation>
    </message>
    <message>
        <source>Parcels</source>
        <translation>地块</translation>
    </message>
    <message>
        <source>Parcels count by their area</source>
        <translation>各地块按面积加权</translation>
    </message>
    <message>
        <source>Parcels of '{name}' overlap by {share:.1%} of their area. Each counts with its whole area, so that ground weighs more than once in the mean.</source>
        <translation>“{name}”的地块有 {share:.1%} 的面积相互重叠。各地块按其全部面积计权，因此重叠部分在均值中被重复计权。</translation>
    </message>
    <message>
        <source>Parcels or points</source>
        <translation>地块或点</translation>
    </message>
    <message>
        <source>Parcels or points with a measured value.</source>
        <translation>带有测量值的地块或点。</translation>
    </message>
    <message>
        <source>Parcels or points, and if you have them their values from the last full survey.</source>
        <translation>地块或点；如有，还有它们在上次全面调查中的值。</translation>
    </message>
    <message>
        <source>Parcels whose point lies in these polygons get no new station.</source>
        <translation>代表点位于这些多边形内的地块不设新监测点。</translation>
    </message>
    <message>
        <source>Parcels with 1, true or yes here get no new station. They are still predicted.</source>
        <translation>此字段为 1、true 或 yes 的地块不设新监测点，但仍会被预测。</translation>
    </message>
    <message>
        <source>Parcels with errors</source>
        <translation>带误差的地块</translation>
    </message>
    <message>
        <source>Parcels' values in the last full survey</source>
        <translation>地块在上次全面调查中的值</translation>
    </message>
    <message>
        <source>Parent field</source>
        <translation>上级单位字段</translation>
    </message>
    <message>
        <source>Parents</source>
        <translation>上级单位</translation>
    </message>
    <message>
        <source>Part of the map '{name}' cannot be read: {reason}</source>
        <translation>地图“{name}”有一部分无法读取：{reason}</translation>
    </message>
    <message>
        <source>Partial sill</source>
        <translation>偏基台值</translation>
    </message>
    <message>
        <source>Photo</source>
        <translation>照片</translation>
    </message>
    <message>
        <source>Pick the crops' classes</source>
        <translation>选择作物的类别</translation>
    </message>
    <message>
        <source>Pieces to label</source>
        <translation>待观测片块</translation>
    </message>
    <message>
        <source>Pilot: {label}</source>
        <translation>预调查：{label}</translation>
    </message>
    <message>
        <source>Pixels that lack more form a last stratum of their own, so that their ground is still surveyed. Only pixels with no band at all are left out.</source>
        <translation>缺失更多的像元单独组成最后一层，使这些土地仍被调查。只有全部波段都缺失的像元才被排除。</translation>
    </message>
    <message>
        <source>Plain grid, {size:,g} m</source>
        <translation>规则网格，{size:,g} m</translation>
    </message>
    <message>
        <source>Plan a survey</source>
        <translation>制定调查方案</translation>
    </message>
    <message>
        <source>Planned for counties</source>
        <translation>按县设计</translation>
    </message>
    <message>
        <source>Planning field</source>
        <translation>设计依据字段</translation>
    </message>
    <message>
        <source>Planning map</source>
        <translation>设计底图</translation>
    </message>
    <message>
        <source>Plans surveys on one map, repeats each many times on a second map that stands for the ground, and recommends the cheapest whose errors are under a limit and whose intervals can be trusted. In a model, its outputs fill the parameters of the same names in 'Plan a survey', 'Stratify frame' and 'Draw sample'.</source>
        <translation>在一幅地图上制定多种调查方案，在代表实地情况的第二幅地图上各重复多次，并推荐误差低于上限、置信区间可信且费用最低的设计。在模型中，其输出可填入“制定调查方案”、“抽样框分层”和“抽取样本”的同名参数。</translation>
    </message>
    <message>
        <source>Points in each class</source>
        <translation>各类别的样点数</translation>
    </message>
    <message>
        <source>Points in each class: {sizes}.</source>
        <translation>各类别的样点数：{sizes}。</translation>
    </message>
    <message>
        <source>Points in each plot</source>
        <translation>每个样地的样点数</translation>
    </message>
    <message>
        <source>Points to draw</source>
        <translation>要抽取的样点数</translation>
    </message>
    <message>
        <source>Points to label</source>
        <translation>待观测样点</translation>
    </message>
    <message>
        <source>Points with the input's columns, the step that added each, and room to measure.</source>
        <translation>点图层，含输入的各列、加入各点的步骤，以及供填写测量值的列。</translation>
    </message>
    <message>
        <source>Polygon map</source>
        <translation>多边形地图</translation>
    </message>
    <message>
        <source>Polygons of '{name}' overlap on {area:,.0f} ha, so they cannot add up to the region. Give one level of units, and name the level above in 'Parent field'.</source>
        <translation>“{name}”的多边形有 {area:,.0f} 公顷相互重叠，无法加总为区域总数。请只提供一级单位，并在“上级单位字段”中指定上一级。</translation>
    </message>
    <message>
        <source>Polygons of '{name}' overlap, and a PSU can be planned for only one. Give one level of units.</source>
        <translation>“{name}”的多边形相互重叠，而一个 PSU 只能归入其中一个。请只提供一级单位。</translation>
    </message>
    <message>
        <source>Polygons of '{name}' overlap, so their land would count twice.</source>
        <translation>“{name}”的多边形有重叠，其土地会被重复计算。</translation>
    </message>
    <message>
        <source>Polygons of '{name}' overlap. A unit counts for the first that holds it, and totals count the shared ground twice.</source>
        <translation>“{name}”的多边形有重叠。单元计入包含它的第一个多边形，合计值会重复计算重叠部分。</translation>
    </message>
    <message>
        <source>Polygons of '{name}' overlap. That ground counts for the first of them.</source>
        <translation>“{name}”的多边形有重叠，重叠部分计入其中的第一个。</translation>
    </message>
    <message>
        <source>Polygons of '{name}' overlap. That ground is counted once, and as the crop if any of its polygons is.</source>
        <translation>“{name}”的多边形有重叠。重叠部分只计一次，只要其中有一个多边形是该作物，就计为该作物。</translation>
    </message>
    <message>
        <source>Polygons of '{name}' overlap. That ground is counted once, in the stratum that comes first.</source>
        <translation>“{name}”的多边形有重叠。重叠部分只计一次，归入排在最前的层。</translation>
    </message>
    <message>
        <source>Polygons of '{name}' overlap. That ground is counted once.</source>
        <translation>“{name}”的多边形有重叠，重叠部分只计一次。</translation>
    </message>
    <message>
        <source>Polygons or points with a column unit_id.</source>
        <translation>带有 unit_id 列的多边形或点。</translation>
    </message>
    <message>
        <source>Polygons that need estimates of their own. Each gets at least two PSUs.</source>
        <translation>需要单独估计的多边形。每个至少分到两个 PSU。</translation>
    </message>
    <message>
        <source>Polygons with the same value are one zone.</source>
        <translation>取值相同的多边形为同一分区。</translation>
    </message>
    <message>
        <source>Precision for the cost</source>
        <translation>同等费用下的精度</translation>
    </message>
    <message>
        <source>Precision to expect</source>
        <translation>预期精度</translation>
    </message>
    <message>
        <source>Predicted from the other stations</source>
        <translation>由其他监测点得出的预测值</translation>
    </message>
    <message>
        <source>Predictions</source>
        <translation>预测值</translation>
    </message>
    <message>
        <source>Predicts every parcel from the stations' measurements by ordinary kriging, with its variance, and the area's mean with a standard error and an interval. Give the variogram of the last full survey if there is one: a few dozen stations are too few to fit a good one.</source>
        <translation>用普通克里金法由监测点的测量值预测每个地块并给出方差，同时给出区域均值及其标准误和置信区间。如有上次全面调查的变异函数，请一并给出：几十个监测点不足以拟合出好的变异函数。</translation>
    </message>
    <message>
        <source>Press A or B to take that label, or label the unit afresh.</source>
        <translation>按 A 或 B 采用该观测值，或重新判读此单元。</translation>
    </message>
    <message>
        <source>Press Enter to make these marks the label, or an arrow to leave it unsure.</source>
        <translation>按 Enter 将这些标记作为观测值，或按方向键保持不确定。</translation>
    </message>
    <message>
        <source>Press the key of what covers most of the unit. With Ctrl, it is all of it.</source>
        <translation>请按单元内面积最大的地类所对应的键。同时按 Ctrl 表示整个单元都是该地类。</translation>
    </message>
    <message>
        <source>Press the key of what is at the point.</source>
        <translation>请按该点地类所对应的键。</translation>
    </message>
    <message>
        <source>Prior</source>
        <translation>先验比例</translation>
    </message>
    <message>
        <source>Priors are kept this far from 0 and 1, so that all ground can be drawn.</source>
        <translation>先验比例与 0 和 1 至少相差此值，使所有土地都有可能被抽中。</translation>
    </message>
    <message>
        <source>Problem</source>
        <translation>问题</translation>
    </message>
    <message>
        <source>Producer's</source>
        <translation>生产者精度</translation>
    </message>
    <message>
        <source>Progress</source>
        <translation>进度</translation>
    </message>
    <message>
        <source>Project</source>
        <translation>工程</translation>
    </message>
    <message>
        <source>Proportional</source>
        <translation>比例分配</translation>
    </message>
    <message>
        <source>Proportional to area</source>
        <translation>与面积成比例</translation>
    </message>
    <message>
        <source>Proportional to size</source>
        <translation>与规模成比例</translation>
    </message>
    <message>
        <source>Proportional to the square root of area</source>
        <translation>与面积的平方根成比例</translation>
    </message>
    <message>
        <source>Publish the counties that are marked reliable, with their intervals.</source>
        <translation>发布标记为可靠的县，并附上置信区间。</translation>
    </message>
    <message>
        <source>QGIS cannot write this output as '{name}'. End the name in .gpkg or .csv.</source>
        <translation>QGIS 无法将此输出写为“{name}”。请以 .gpkg 或 .csv 作为扩展名。</translation>
    </message>
    <message>
        <source>QGIS could not build the Thiessen polygons. Run again without that output.</source>
        <translation>QGIS 无法生成泰森多边形。请去掉该输出后重新运行。</translation>
    </message>
    <message>
        <source>QGIS's main thread is blocked, and a layout needs it. Run this from that thread.</source>
        <translation>QGIS 的主线程被阻塞，而布局需要主线程。请在主线程中运行。</translation>
    </message>
    <message>
        <source>Quality</source>
        <translation>质量</translation>
    </message>
    <message>
        <source>Quality grade field</source>
        <translation>质量等别字段</translation>
    </message>
    <message>
        <source>Queen (a side or a corner)</source>
        <translation>Queen（共边或共角）</translation>
    </message>
    <message>
        <source>RE</source>
        <translation>相对误差</translation>
    </message>
    <message>
        <source>Range (m)</source>
        <translation>变程（m）</translation>
    </message>
    <message>
        <source>Ratio and regression need the frame. Choose before you see the results.</source>
        <translation>比率估计和回归估计需要抽样框。请在看到结果之前选定。</translation>
    </message>
    <message>
        <source>Ratio on the second field</source>
        <translation>第二字段上的比值</translation>
    </message>
    <message>
        <source>Ratio to ground area</source>
        <translation>比率估计（对土地面积）</translation>
    </message>
    <message>
        <source>Ratio to mapped area</source>
        <translation>比率估计（对图上面积）</translation>
    </message>
    <message>
        <source>Ratio to random</source>
        <translation>与随机方案之比</translation>
    </message>
    <message>
        <source>Raw</source>
        <translation>校正前</translation>
    </message>
    <message>
        <source>Read as {unit}, the labels add up to {part:.1%} of the area that the map shows in the same units. Read as {other}, they fit it. Set 'Unit of the labels'. If these are hectares of a rarer crop, give their column a name such as barley_ha.</source>
        <translation>按{unit}读取时，观测值合计为相同单元图上面积的 {part:.1%}；按{other}读取则与之相符。请设置“观测值单位”。如果它们确是某种较少见作物的公顷数，请将该列命名为 barley_ha 之类的名称。</translation>
    </message>
    <message>
        <source>Read as {unit}, the labels in '{field}' are under a tenth of what the map shows in the same units. If they are of the map's crop, check their unit and their decimal mark.</source>
        <translation>按{unit}读取时，“{field}”的观测值不足相同单元图上面积的十分之一。如果观测的就是地图上的作物，请检查其单位和小数点。</translation>
    </message>
    <message>
        <source>Read as {unit}, the labels of these units exceed their area: {ids}. The first is {label:g} in a unit of {area:g} ha. Correct them, or set 'Unit of the labels' if they are in square metres, mu or per cent.</source>
        <translation>按{unit}读取时，以下单元的观测值超过了其面积：{ids}。第一处为 {label:g}，而单元面积为 {area:g} 公顷。请更正；如果其单位是平方米、亩或百分数，请设置“观测值单位”。</translation>
    </message>
    <message>
        <source>Read the report of problems, and run 'Estimate the survey'.</source>
        <translation>阅读问题报告，然后运行“估计调查结果”。</translation>
    </message>
    <message>
        <source>Realised sample</source>
        <translation>实际样本</translation>
    </message>
    <message>
        <source>Recommended</source>
        <translation>推荐</translation>
    </message>
    <message>
        <source>Recommended size (m)</source>
        <translation>推荐尺度（m）</translation>
    </message>
    <message>
        <source>Recommended size: {size:,g} m.</source>
        <translation>推荐尺度：{size:,g} m。</translation>
    </message>
    <message>
        <source>Recommended. The change since then is kriged, which is usually far more precise.</source>
        <translation>推荐。此时对此后的变化量做克里金插值，通常精确得多。</translation>
    </message>
    <message>
        <source>Record</source>
        <translation>运行记录</translation>
    </message>
    <message>
        <source>Redo</source>
        <translation>重做</translation>
    </message>
    <message>
        <source>Reference class field</source>
        <translation>参考类别字段</translation>
    </message>
    <message>
        <source>Region</source>
        <translation>区域</translation>
    </message>
    <message>
        <source>Regression</source>
        <translation>回归估计</translation>
    </message>
    <message>
        <source>Regression where its gain can be measured</source>
        <translation>能度量增益时用回归估计</translation>
    </message>
    <message>
        <source>Regression with a frame, else expansion</source>
        <translation>有抽样框时用回归估计，否则用简单外推</translation>
    </message>
    <message>
        <source>Rejected in review</source>
        <translation>审核时被驳回</translation>
    </message>
    <message>
        <source>Relative error (CV, %)</source>
        <translation>相对误差（变异系数，%）</translation>
    </message>
    <message>
        <source>Reliable</source>
        <translation>可靠</translation>
    </message>
    <message>
        <source>Remove the label (Delete)</source>
        <translation>删除观测值 (Delete)</translation>
    </message>
    <message>
        <source>Remove the layer's filter or selection. If the units are lost for good, tick 'Reweight for missing labels'.</source>
        <translation>请取消图层的过滤或选择。如果这些单元已无法找回，请勾选“对缺失观测值重新加权”。</translation>
    </message>
    <message>
        <source>Replaced {gone:,} of the {count:,} PSUs, the oldest first.</source>
        <translation>已替换 {count:,} 个 PSU 中的 {gone:,} 个，最早入样的优先。</translation>
    </message>
    <message>
        <source>Replaces the number, so that larger units get more dots. A small unit still gets one.</source>
        <translation>取代格网点数，使较大的单元有更多格网点。小单元也至少有一个。</translation>
    </message>
    <message>
        <source>Replicates</source>
        <translation>重复次数</translation>
    </message>
    <message>
        <source>Response</source>
        <translation>观测完成情况</translation>
    </message>
    <message>
        <source>Results are always of cultivated land. The wrong choice reverses the change.</source>
        <translation>结果始终针对耕地。选错会使变化的方向相反。</translation>
    </message>
    <message>
        <source>Reweight for missing labels</source>
        <translation>对缺失观测值重新加权</translation>
    </message>
    <message>
        <source>Rings mark each curve's knee, and the star the recommended design.</source>
        <translation>圆圈标出各曲线的拐点，星号标出推荐的设计。</translation>
    </message>
    <message>
        <source>Rook (cells that share a side)</source>
        <translation>Rook（共边的网格）</translation>
    </message>
    <message>
        <source>Root mean squared error</source>
        <translation>均方根误差</translation>
    </message>
    <message>
        <source>Root mean squared error in cross-validation</source>
        <translation>交叉验证的均方根误差</translation>
    </message>
    <message>
        <source>Root of the MSE</source>
        <translation>MSE 的平方根</translation>
    </message>
    <message>
        <source>Round</source>
        <translation>轮次</translation>
    </message>
    <message>
        <source>Row {row} of '{name}' has more cells than its header. Look for a separator inside a value, such as a decimal comma, and put that value in quotes.</source>
        <translation>“{name}”第 {row} 行的单元格多于表头。请查找值内部的分隔符（如用作小数点的逗号），并给该值加上引号。</translation>
    </message>
    <message>
        <source>Rows by observer: {counts}.</source>
        <translation>各调查员的行数：{counts}。</translation>
    </message>
    <message>
        <source>Rows of '{name}' share values of '{column}', but are taken as drawn one by one. If they were drawn in those clusters, the error is too small: choose '{column}' as the PSU field.</source>
        <translation>“{name}”中有多行的“{column}”取值相同，但仍按逐个抽取处理。如果它们是按这些群整群抽取的，则误差偏小：请选择“{column}”作为 PSU 字段。</translation>
    </message>
    <message>
        <source>Rows of '{name}' were joined to the sample by '{field}'.</source>
        <translation>“{name}”的各行已按“{field}”连接到样本。</translation>
    </message>
    <message>
        <source>Rows with an unknown id</source>
        <translation>编号未知的行数</translation>
    </message>
    <message>
        <source>Run</source>
        <translation>次序</translation>
    </message>
    <message>
        <source>Run this without a budget to see what every target costs.</source>
        <translation>不设预算运行一次，即可看到达到全部目标的费用。</translation>
    </message>
    <message>
        <source>SSU</source>
        <translation>SSU</translation>
    </message>
    <message>
        <source>SSU size (metres)</source>
        <translation>SSU 边长（米）</translation>
    </message>
    <message>
        <source>SSUs</source>
        <translation>SSU</translation>
    </message>
    <message>
        <source>SSUs in each</source>
        <translation>每个 PSU 的 SSU 数</translation>
    </message>
    <message>
        <source>SSUs in each PSU</source>
        <translation>每个 PSU 的 SSU 数</translation>
    </message>
    <message>
        <source>SSUs in each PSU: {count}.</source>
        <translation>每个 PSU 的 SSU 数：{count}。</translation>
    </message>
    <message>
        <source>SSUs in order of mapped share</source>
        <translation>按图上占比排序抽取 SSU</translation>
    </message>
    <message>
        <source>SSUs need their PSUs' polygons. Give the frame as a GeoPackage or a shapefile, or set 'SSUs in each PSU' to 0 to draw whole PSUs.</source>
        <translation>抽取 SSU 需要其 PSU 的多边形。请以 GeoPackage 或 shapefile 格式给出抽样框，或将“每个 PSU 的 SSU 数”设为 0 以抽取整个 PSU。</translation>
    </message>
    <message>
        <source>SSUs of {ssu:g} m make {count:,.0f} cells in a PSU of {psu:g} m; the limit is 1 to {limit:,}. Both sizes are in metres, and an SSU size of 0 means no SSUs.</source>
        <translation>{ssu:g} m 的 SSU 会在 {psu:g} m 的 PSU 中产生 {count:,.0f} 个网格，允许的范围是 1 至 {limit:,}。两个尺度均以米为单位，SSU 边长为 0 表示不设 SSU。</translation>
    </message>
    <message>
        <source>Sample</source>
        <translation>样本</translation>
    </message>
    <message>
        <source>Sample by stratum</source>
        <translation>各层样本</translation>
    </message>
    <message>
        <source>Sample labelled from a map</source>
        <translation>由地图得到观测值的样本</translation>
    </message>
    <message>
        <source>Sample labelled from dots</source>
        <translation>由格网点得到观测值的样本</translation>
    </message>
    <message>
        <source>Sample report</source>
        <translation>样本报告</translation>
    </message>
    <message>
        <source>Sample size</source>
        <translation>样本容量</translation>
    </message>
    <message>
        <source>Sample size report</source>
        <translation>样本容量报告</translation>
    </message>
    <message>
        <source>Sample unit</source>
        <translation>样本单元</translation>
    </message>
    <message>
        <source>Sample with imported labels</source>
        <translation>已导入观测值的样本</translation>
    </message>
    <message>
        <source>Samples of {sizes} PSUs do not fit this frame, which takes from {smallest:,} PSUs ({fraction:.3g}%, two in each stratum) to {count:,}.</source>
        <translation>含 {sizes} 个 PSU 的样本不适合此抽样框，可抽取的范围是 {smallest:,} 个 PSU（{fraction:.3g}%，每层两个）至 {count:,} 个。</translation>
    </message>
    <message>
        <source>Sampling fractions (%)</source>
        <translation>抽样比（%）</translation>
    </message>
    <message>
        <source>Sampling variance</source>
        <translation>抽样方差</translation>
    </message>
    <message>
        <source>Save it to a GeoPackage instead of a temporary layer.</source>
        <translation>请保存为 GeoPackage，而不是临时图层。</translation>
    </message>
    <message>
        <source>Save the sample</source>
        <translation>保存样本</translation>
    </message>
    <message>
        <source>Save the sample…</source>
        <translation>保存样本…</translation>
    </message>
    <message>
        <source>Saved unit {name}: {label}.</source>
        <translation>已保存单元 {name}：{label}。</translation>
    </message>
    <message>
        <source>Say under 'Crops' which answers to '{field}' in '{name}' are the crop: {names}.</source>
        <translation>请在“作物”中说明“{name}”中“{field}”的哪些答案是该作物：{names}。</translation>
    </message>
    <message>
        <source>Scale bar</source>
        <translation>比例尺</translation>
    </message>
    <message>
        <source>Scale to the region's estimate</source>
        <translation>按全区估计值平差</translation>
    </message>
    <message>
        <source>Scaled to shares and county sizes</source>
        <translation>按占比和县的大小调整尺度</translation>
    </message>
    <message>
        <source>Search radius for gaps (m)</source>
        <translation>空缺处的搜索半径（m）</translation>
    </message>
    <message>
        <source>Search radius of the grid (m)</source>
        <translation>网格的搜索半径（m）</translation>
    </message>
    <message>
        <source>Second</source>
        <translation>第二位</translation>
    </message>
    <message>
        <source>Second field to score on</source>
        <translation>用于评价的第二字段</translation>
    </message>
    <message>
        <source>Second interpreter</source>
        <translation>第二判读员</translation>
    </message>
    <message>
        <source>Second label</source>
        <translation>复判</translation>
    </message>
    <message>
        <source>Second map</source>
        <translation>第二幅地图</translation>
    </message>
    <message>
        <source>Second's share</source>
        <translation>复判比例</translation>
    </message>
    <message>
        <source>Secondary sample</source>
        <translation>二级样本</translation>
    </message>
    <message>
        <source>Seed</source>
        <translation>随机种子</translation>
    </message>
    <message>
        <source>Seed: {seed}</source>
        <translation>随机种子：{seed}</translation>
    </message>
    <message>
        <source>Selection of PSUs</source>
        <translation>PSU 抽选方法</translation>
    </message>
    <message>
        <source>Selection of PSUs (option number)</source>
        <translation>PSU 抽选方法（选项序号）</translation>
    </message>
    <message>
        <source>Selection of SSUs</source>
        <translation>SSU 抽选方法</translation>
    </message>
    <message>
        <source>Selection of SSUs (option number)</source>
        <translation>SSU 抽选方法（选项序号）</translation>
    </message>
    <message>
        <source>Selections of SSUs</source>
        <translation>SSU 抽选方法</translation>
    </message>
    <message>
        <source>Semivariance</source>
        <translation>半方差</translation>
    </message>
    <message>
        <source>Set that unit, or rename the column.</source>
        <translation>请改设为该单位，或重命名该列。</translation>
    </message>
    <message>
        <source>Set up</source>
        <translation>设置</translation>
    </message>
    <message>
        <source>Sets the number of PSUs instead: the error not to exceed, as a share of the area. It needs priors, and errs on the safe side.</source>
        <translation>改由它确定 PSU 数：不得超过的误差，以占面积的比例表示。需要先验比例，结果偏于保守。</translation>
    </message>
    <message>
        <source>Sets the number of PSUs instead: the error not to exceed, as a share of the area. It takes the map as true, so an old map gives too small a sample.</source>
        <translation>改由它确定 PSU 数：允许的最大误差，以占面积的比例表示。此法把地图当作真值，因此旧地图会使样本偏小。</translation>
    </message>
    <message>
        <source>Settle</source>
        <translation>裁定</translation>
    </message>
    <message>
        <source>Settle disagreements</source>
        <translation>裁定分歧</translation>
    </message>
    <message>
        <source>Several labels that differ</source>
        <translation>多个观测值不一致</translation>
    </message>
    <message>
        <source>Several rows that agree</source>
        <translation>多行记录一致</translation>
    </message>
    <message>
        <source>Shape of the PSUs</source>
        <translation>PSU 形状</translation>
    </message>
    <message>
        <source>Share</source>
        <translation>占比</translation>
    </message>
    <message>
        <source>Share by the better label</source>
        <translation>精测值占比</translation>
    </message>
    <message>
        <source>Share by the primary label</source>
        <translation>初测值占比</translation>
    </message>
    <message>
        <source>Share of the gross area (%)</source>
        <translation>占毛面积的比例（%）</translation>
    </message>
    <message>
        <source>Share of the labelled ground</source>
        <translation>占已观测地面的比例</translation>
    </message>
    <message>
        <source>Share of thin features</source>
        <translation>细小地物占比</translation>
    </message>
    <message>
        <source>Shares and per cent are of each sample unit's own area, in area_ha.</source>
        <translation>比例和百分数均相对于各样本单元自身的面积（area_ha）。</translation>
    </message>
    <message>
        <source>Shares and per cent are of each unit's own area. With hectares chosen, a name such as obs_mu or wheat_pct gives the unit instead.</source>
        <translation>比例和百分数均相对于各单元自身的面积。选择公顷时，obs_mu 或 wheat_pct 之类的列名将决定单位。</translation>
    </message>
    <message>
        <source>Sheet {number} of {count}</source>
        <translation>第 {number} 页，共 {count} 页</translation>
    </message>
    <message>
        <source>Significant at 5%</source>
        <translation>5% 水平显著</translation>
    </message>
    <message>
        <source>Simple random</source>
        <translation>简单随机</translation>
    </message>
    <message>
        <source>Simple random SSUs</source>
        <translation>简单随机抽取 SSU</translation>
    </message>
    <message>
        <source>Size (m)</source>
        <translation>尺度（m）</translation>
    </message>
    <message>
        <source>Size field of the table</source>
        <translation>表中的规模字段</translation>
    </message>
    <message>
        <source>Size that meets the target at least cost (m)</source>
        <translation>以最低费用达到目标的尺度（m）</translation>
    </message>
    <message>
        <source>Sizes</source>
        <translation>尺度</translation>
    </message>
    <message>
        <source>Sizes are for at most {count} SSUs in each PSU.</source>
        <translation>样本容量按每个 PSU 至多 {count} 个 SSU 计算。</translation>
    </message>
    <message>
        <source>Sizes by stratum</source>
        <translation>各层样本容量</translation>
    </message>
    <message>
        <source>Slope</source>
        <translation>斜率</translation>
    </message>
    <message>
        <source>Small strata were merged: {names}.</source>
        <translation>已合并过小的层：{names}。</translation>
    </message>
    <message>
        <source>So '{crop}' is estimated from the sample without the maps.</source>
        <translation>因此“{crop}”只用样本估计，不使用地图。</translation>
    </message>
    <message>
        <source>Some PSUs have one labelled SSU, so the error is estimated on the safe side.</source>
        <translation>部分 PSU 只有一个已观测的 SSU，因此误差按保守方式估计。</translation>
    </message>
    <message>
        <source>Some baselines are left out: the stratified one needs old values and two new stations in each grade, the densified one old values, and grids must meet parcels.</source>
        <translation>部分对照方案已略去：分层方案需要历史值且每个等别有两个新监测点，加密方案需要历史值，网格则必须落在地块上。</translation>
    </message>
    <message>
        <source>Some counties have no estimate, so they cannot add up to the region's. Use the composite.</source>
        <translation>部分县没有估计值，无法使其合计等于全区估计值。请使用组合估计。</translation>
    </message>
    <message>
        <source>Some counties have too few PSUs to meet the target CV for {crop}, even with all of them drawn. Draw more SSUs, use smaller PSUs or raise the target:</source>
        <translation>有些县的 PSU 太少，即使全部抽取也达不到 {crop} 的目标变异系数。请多抽 SSU、改用更小的 PSU 或放宽目标：</translation>
    </message>
    <message>
        <source>Some crops of '{name}' share a class, so a dot can be more than one. List the classes under 'Class names', with one for each double crop.</source>
        <translation>“{name}”的一些作物共用一个类别，一个格网点可能同时属于几种作物。请在“类别名称”中列出类别，每种复种方式各列一个。</translation>
    </message>
    <message>
        <source>Some polygons of '{name}' cross a county's border ({rows}). Their cultivated land is shared out by area; split them to be exact.</source>
        <translation>“{name}”的部分多边形跨越县界（{rows}），其耕地按面积分摊；如需精确结果，请将其分割。</translation>
    </message>
    <message>
        <source>Some text in '{name}' is unreadable ({fields}), as it was read in the wrong encoding. Set the encoding in the properties of the original layer, under Source.</source>
        <translation>“{name}”中的部分文本因读取时编码有误而成为乱码（{fields}）。请在原图层属性的“源”中设置编码。</translation>
    </message>
    <message>
        <source>Some units have a label at one date only. Label both, or clear both and reweight.</source>
        <translation>部分单元只在一个时点有观测值。请补齐两个时点，或将两者都清空并重新加权。</translation>
    </message>
    <message>
        <source>Some units of '{sample}' lie outside the frame '{frame}' ({rows}).</source>
        <translation>“{sample}”的一些单元位于抽样框“{frame}”之外（{rows}）。</translation>
    </message>
    <message>
        <source>Spacing of the dots (m)</source>
        <translation>格网点间距（m）</translation>
    </message>
    <message>
        <source>Spatial composite (recommended for publishing)</source>
        <translation>空间组合估计（发布数据时推荐）</translation>
    </message>
    <message>
        <source>Spatially balanced (recommended)</source>
        <translation>空间均衡（推荐）</translation>
    </message>
    <message>
        <source>Spatially balanced, in proportion to ground (most precise)</source>
        <translation>空间均衡，与地面面积成比例（最精确）</translation>
    </message>
    <message>
        <source>Spherical</source>
        <translation>球状模型</translation>
    </message>
    <message>
        <source>Spread over the strata and the ground (recommended)</source>
        <translation>在各层间和空间上均匀分布（推荐）</translation>
    </message>
    <message>
        <source>Spreadsheet</source>
        <translation>电子表格</translation>
    </message>
    <message>
        <source>Squares</source>
        <translation>正方形</translation>
    </message>
    <message>
        <source>Standard deviation</source>
        <translation>标准差</translation>
    </message>
    <message>
        <source>Standard deviation of the measurements</source>
        <translation>测量值的标准差</translation>
    </message>
    <message>
        <source>Standard error</source>
        <translation>标准误</translation>
    </message>
    <message>
        <source>Standard error (ha)</source>
        <translation>标准误（公顷）</translation>
    </message>
    <message>
        <source>Standard error from the labels alone</source>
        <translation>仅用观测值的标准误</translation>
    </message>
    <message>
        <source>Standard error of the mean</source>
        <translation>均值的标准误</translation>
    </message>
    <message>
        <source>Standard error without this season's map</source>
        <translation>不用本季地图的标准误</translation>
    </message>
    <message>
        <source>Standard normal quantile</source>
        <translation>标准正态分位数</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>入门</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>监测点</translation>
    </message>
    <message>
        <source>Stations</source>
        <translation>监测点</translation>
    </message>
    <message>
        <source>Stations that were chosen because their neighbours could not predict them, as by exchange, do worse here than the parcels between them.</source>
        <translation>因邻近点无法预测而被选中的监测点（如交换法所选），在此的表现会差于它们之间的地块。</translation>
    </message>
    <message>
        <source>Stations were added one at a time, each where it lowered the MSE of ordinary kriging most. They were then swapped for other parcels until no swap helped.</source>
        <translation>监测点逐个加入，每次都选在使普通克里金 MSE 下降最多的位置。然后与其他地块交换，直到任何交换都不再带来改进。</translation>
    </message>
    <message>
        <source>Stations were added one at a time, each where it lowered the mean kriging variance most. They were then swapped for other parcels until no swap helped.</source>
        <translation>监测点逐个加入，每次都选在使平均克里金方差下降最多的位置。然后与其他地块交换，直到任何交换都不再带来改进。</translation>
    </message>
    <message>
        <source>Stations' old values</source>
        <translation>监测点的历史值</translation>
    </message>
    <message>
        <source>Step 1 keeps a grid centre that is on a parcel or this near to one.</source>
        <translation>第 1 步保留位于地块上或与地块的距离在此范围内的网格中心。</translation>
    </message>
    <message>
        <source>Step 1: grid</source>
        <translation>第 1 步：网格</translation>
    </message>
    <message>
        <source>Step 2 offers a parcel this near to an empty grid centre. An existing station must also be this near to a parcel.</source>
        <translation>第 2 步以与空网格中心的距离在此范围内的地块为候选。现有监测点与地块的距离也须在此范围内。</translation>
    </message>
    <message>
        <source>Step 2: adjusted</source>
        <translation>第 2 步：调整</translation>
    </message>
    <message>
        <source>Step 3: densified</source>
        <translation>第 3 步：加密</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>Stop editing the layer and clear its filter first.</source>
        <translation>请先停止编辑该图层并清除其过滤条件。</translation>
    </message>
    <message>
        <source>Stop once the mean squared error over all parcels is this low.</source>
        <translation>全部地块的均方误差降至此值时停止。</translation>
    </message>
    <message>
        <source>Stop once the worst cell's MSE is this low, as in the paper.</source>
        <translation>最差多边形的 MSE 降至此值时停止，与论文相同。</translation>
    </message>
    <message>
        <source>Strata</source>
        <translation>分层</translation>
    </message>
    <message>
        <source>Strata are not crop classes. Poor strata widen an interval, but do not bias it.</source>
        <translation>层不是作物类别。分层不佳会使置信区间变宽，但不会造成偏差。</translation>
    </message>
    <message>
        <source>Strata as polygons</source>
        <translation>多边形分层</translation>
    </message>
    <message>
        <source>Strata from imagery</source>
        <translation>影像分层结果</translation>
    </message>
    <message>
        <source>Strata known to be empty</source>
        <translation>已知没有作物的层</translation>
    </message>
    <message>
        <source>Strata made</source>
        <translation>生成的层数</translation>
    </message>
    <message>
        <source>Strata report</source>
        <translation>分层报告</translation>
    </message>
    <message>
        <source>Strata with fewer secondary units share one correction.</source>
        <translation>二级单元少于此数的各层共用一个校正。</translation>
    </message>
    <message>
        <source>Strata {names} share one correction, because there are too few secondary pairs for one each. Their sum is corrected better than each of them is.</source>
        <translation>第 {names} 层共用一个校正，因为二级样本的数据对太少，不足以逐层校正。对其合计的校正优于对单个层的校正。</translation>
    </message>
    <message>
        <source>Stratified (Neyman)</source>
        <translation>分层（奈曼分配）</translation>
    </message>
    <message>
        <source>Stratified (cost-optimal)</source>
        <translation>分层（费用最优）</translation>
    </message>
    <message>
        <source>Stratified frame</source>
        <translation>分层后的抽样框</translation>
    </message>
    <message>
        <source>Stratified random</source>
        <translation>分层随机</translation>
    </message>
    <message>
        <source>Stratified systematic</source>
        <translation>分层系统等距</translation>
    </message>
    <message>
        <source>Stratified, proportional to size</source>
        <translation>分层、与规模成比例</translation>
    </message>
    <message>
        <source>Stratified, spatially balanced</source>
        <translation>分层空间均衡</translation>
    </message>
    <message>
        <source>Stratifier</source>
        <translation>分层标志</translation>
    </message>
    <message>
        <source>Stratifier as polygons</source>
        <translation>多边形分层标志</translation>
    </message>
    <message>
        <source>Stratifier in a cell (ha)</source>
        <translation>格网内分层标志面积（公顷）</translation>
    </message>
    <message>
        <source>Stratify frame</source>
        <translation>抽样框分层</translation>
    </message>
    <message>
        <source>Stratum</source>
        <translation>层</translation>
    </message>
    <message>
        <source>Stratum boundaries</source>
        <translation>分层界限</translation>
    </message>
    <message>
        <source>Stratum boundaries (option number)</source>
        <translation>分层界限（选项序号）</translation>
    </message>
    <message>
        <source>Stratum field</source>
        <translation>层字段</translation>
    </message>
    <message>
        <source>Stratum field of the table</source>
        <translation>表中的层字段</translation>
    </message>
    <message>
        <source>Stratum that no PSU touches</source>
        <translation>没有 PSU 落入的层</translation>
    </message>
    <message>
        <source>Stratum {names} has fewer than two labelled points or clusters, so its area and error cannot be estimated. Label more there, or tick 'Merge small strata'.</source>
        <translation>第 {names} 层已观测的样点或群少于两个，无法估计其面积和误差。请在该层增加观测，或勾选“合并过小的层”。</translation>
    </message>
    <message>
        <source>Stratum {names} has more points than pixels. Check the strata's sizes.</source>
        <translation>第 {names} 层的样点数多于像元数。请检查各层的规模。</translation>
    </message>
    <message>
        <source>Stratum {names} has no label in '{field}'.</source>
        <translation>第 {names} 层在“{field}”中没有观测值。</translation>
    </message>
    <message>
        <source>Stratum {names} has no labelled PSU, so its area cannot be estimated. Label two, or tick 'Merge small strata'.</source>
        <translation>第 {names} 层没有已观测的 PSU，无法估计其面积。请观测两个，或勾选“合并过小的层”。</translation>
    </message>
    <message>
        <source>Stratum {names} has no labelled PSU. Its neighbour stands in for it, which can bias the estimate by more than the interval shows.</source>
        <translation>第 {names} 层没有已观测的 PSU，由相邻层代替。由此产生的偏差可能超出置信区间所示的范围。</translation>
    </message>
    <message>
        <source>Stratum {names} has no labelled point. It is {share:.2g}% of the map, and is left out of the estimates and accuracies. Its area is added to every upper limit.</source>
        <translation>第 {names} 层没有已观测的样点。该层占地图的 {share:.2g}%，未计入估计值和精度。其面积已加到每个置信上限中。</translation>
    </message>
    <message>
        <source>Stratum {names} has no prior, so 0.5 is used, which samples it most densely.</source>
        <translation>第 {names} 层没有先验比例，因此取 0.5，此时抽样最密。</translation>
    </message>
    <message>
        <source>Stratum {names} has one labelled PSU, so its error cannot be estimated. Label another, or tick 'Merge small strata'.</source>
        <translation>第 {names} 层只有一个已观测的 PSU，无法估计其误差。请再观测一个，或勾选“合并过小的层”。</translation>
    </message>
    <message>
        <source>Stratum {names} has one labelled PSU. Its error is borrowed from the variation within the other strata.</source>
        <translation>第 {names} 层只有一个已观测的 PSU，其误差借用其他各层的层内变异估计。</translation>
    </message>
    <message>
        <source>Stratum {names} has one labelled point or cluster, so its error is judged against the whole map, on the safe side.</source>
        <translation>第 {names} 层只有一个已观测的样点或群，因此其误差参照整幅地图估计，结果偏保守。</translation>
    </message>
    <message>
        <source>Stratum {names} has too few PSUs for its share of the top-up. All of them are in the sample, and the rest of its share went to the other strata.</source>
        <translation>第 {names} 层的 PSU 不足以承担分到的追加量。该层 PSU 已全部入样，其余份额分给了其他层。</translation>
    </message>
    <message>
        <source>Stratum {names} holds one PSU, and one SSU of it cannot give an error. Set 'SSUs in each PSU' to 2 or more, or tick 'Merge small strata' when you estimate.</source>
        <translation>第 {names} 层只含一个 PSU，仅凭其中一个 SSU 无法估计误差。请将“每个 PSU 的 SSU 数”设为 2 或更多，或在估计时勾选“合并过小的层”。</translation>
    </message>
    <message>
        <source>Stratum {names} holds one PSU, which has one labelled SSU, so its error cannot be estimated. Label a second SSU if one was drawn, or tick 'Merge small strata'.</source>
        <translation>第 {names} 层只含一个 PSU，且其中只有一个已观测的 SSU，无法估计其误差。如已抽中第二个 SSU，请观测它；否则请勾选“合并过小的层”。</translation>
    </message>
    <message>
        <source>Stratum {names} is assumed empty: {area} {unit}, or {share} of the frame.</source>
        <translation>假定第 {names} 层没有作物：共 {area} {unit}，占抽样框的 {share}。</translation>
    </message>
    <message>
        <source>Stratum {names} is declared empty, but its labels in '{field}' show {area:,.1f} ha. The estimate leaves that stratum out, and so is too low.</source>
        <translation>第 {names} 层被声明为没有作物，但其在“{field}”中的观测值有 {area:,.1f} 公顷。估计值未计入该层，因而偏低。</translation>
    </message>
    <message>
        <source>Stratum {names} is rare in this design: on average fewer than {count} drawn PSUs touch it. Consider merging it into a similar stratum.</source>
        <translation>第 {names} 层在此设计中很少被抽到：平均落入该层的 PSU 不足 {count} 个。可考虑将其并入相似的层。</translation>
    </message>
    <message>
        <source>Stratum {names} needs at least two points, and no more than it has pixels.</source>
        <translation>第 {names} 层至少需要两个样点，且不能多于其像元数。</translation>
    </message>
    <message>
        <source>Stratum {name}</source>
        <translation>第 {name} 层</translation>
    </message>
    <message>
        <source>Stratum {name} ({span}): {size:,} PSUs</source>
        <translation>第 {name} 层（{span}）：{size:,} 个 PSU</translation>
    </message>
    <message>
        <source>Stratum {name} can take from {least} to {most:,} PSUs, not {size:g}.</source>
        <translation>第 {name} 层可抽取 {least} 至 {most:,} 个 PSU，不能是 {size:g} 个。</translation>
    </message>
    <message>
        <source>Stratum {name} has {count:,} PSUs, so {size:,} cannot be drawn.</source>
        <translation>第 {name} 层只有 {count:,} 个 PSU，无法抽取 {size:,} 个。</translation>
    </message>
    <message>
        <source>Stratum {name}: too few bands</source>
        <translation>第 {name} 层：波段过少</translation>
    </message>
    <message>
        <source>Student's t, as in other software</source>
        <translation>Student t 区间，与其他软件相同</translation>
    </message>
    <message>
        <source>Student's t, widened on the logit scale</source>
        <translation>Student t 区间，按 logit 尺度加宽</translation>
    </message>
    <message>
        <source>Subject</source>
        <translation>项目</translation>
    </message>
    <message>
        <source>Such as 1,4. They count as holding none of any crop, and need no labels.</source>
        <translation>如 1,4。这些层视为没有任何作物，无需观测值。</translation>
    </message>
    <message>
        <source>Such as 1-6,9. If empty, all of them.</source>
        <translation>如 1-6,9。留空则使用全部波段。</translation>
    </message>
    <message>
        <source>Such as 100,50,50, in rising order of class. It replaces the allocation.</source>
        <translation>如 100,50,50，按类别升序排列。填写后将取代样本分配方式。</translation>
    </message>
    <message>
        <source>Such as 2,4,8. If empty, 2 to 10. With 0 the PSUs are labelled whole.</source>
        <translation>如 2,4,8。留空则取 2 至 10。为 0 时观测整个 PSU。</translation>
    </message>
    <message>
        <source>Such as parcels of cultivated land, to use instead of a raster.</source>
        <translation>如耕地地块，用来代替栅格。</translation>
    </message>
    <message>
        <source>Survey estimates</source>
        <translation>调查估计值</translation>
    </message>
    <message>
        <source>Survey plan</source>
        <translation>调查方案</translation>
    </message>
    <message>
        <source>Survey plan report</source>
        <translation>调查方案报告</translation>
    </message>
    <message>
        <source>Swapped in</source>
        <translation>换入</translation>
    </message>
    <message>
        <source>Switched off while you label: {names}.</source>
        <translation>判读期间已关闭：{names}。</translation>
    </message>
    <message>
        <source>Synthetic NDVI time series</source>
        <translation>模拟 NDVI 时间序列</translation>
    </message>
    <message>
        <source>Synthetic boundary</source>
        <translation>模拟边界</translation>
    </message>
    <message>
        <source>Synthetic map of this season</source>
        <translation>模拟本季地图</translation>
    </message>
    <message>
        <source>Synthetic parcels</source>
        <translation>模拟地块</translation>
    </message>
    <message>
        <source>Synthetic planning map</source>
        <translation>模拟设计底图</translation>
    </message>
    <message>
        <source>Synthetic townships</source>
        <translation>模拟乡镇</translation>
    </message>
    <message>
        <source>Synthetic truth</source>
        <translation>模拟真值</translation>
    </message>
    <message>
        <source>Systematic</source>
        <translation>系统等距</translation>
    </message>
    <message>
        <source>Systematic by mapped share (recommended)</source>
        <translation>按图上占比系统等距（推荐）</translation>
    </message>
    <message>
        <source>Systematic, in order of id</source>
        <translation>按编号系统等距</translation>
    </message>
    <message>
        <source>Table of priors</source>
        <translation>先验比例表</translation>
    </message>
    <message>
        <source>Table of strata</source>
        <translation>分层表</translation>
    </message>
    <message>
        <source>Table of the strata's sizes</source>
        <translation>各层规模表</translation>
    </message>
    <message>
        <source>Take note</source>
        <translation>请注意</translation>
    </message>
    <message>
        <source>Take the latest</source>
        <translation>取最新的</translation>
    </message>
    <message>
        <source>Take the new label</source>
        <translation>采用新观测值</translation>
    </message>
    <message>
        <source>Target</source>
        <translation>目标</translation>
    </message>
    <message>
        <source>Target CV of a county (%)</source>
        <translation>各县目标变异系数（%）</translation>
    </message>
    <message>
        <source>Target error (%)</source>
        <translation>目标误差（%）</translation>
    </message>
    <message>
        <source>Target error of each crop (%)</source>
        <translation>各作物的目标误差（%）</translation>
    </message>
    <message>
        <source>Target not planned for</source>
        <translation>未按目标设计的原因</translation>
    </message>
    <message>
        <source>That costs {cost}, and meets each crop's target at {confidence:g}% confidence.</source>
        <translation>费用为 {cost}，在 {confidence:g}% 置信水平下达到每种作物的目标。</translation>
    </message>
    <message>
        <source>That costs {cost}, and misses a target.</source>
        <translation>费用为 {cost}，且有目标未达到。</translation>
    </message>
    <message>
        <source>That costs {cost}, for an error of {error} at {confidence:g}% confidence.</source>
        <translation>费用为 {cost}，{confidence:g}% 置信水平下的误差为 {error}。</translation>
    </message>
    <message>
        <source>That field lies outside the unit.</source>
        <translation>该地块在单元之外。</translation>
    </message>
    <message>
        <source>That interpreter gave no label.</source>
        <translation>该判读员没有给出观测值。</translation>
    </message>
    <message>
        <source>That is more than the unit: right only if it is cropped twice.</source>
        <translation>合计超过单元面积：只有复种时才正确。</translation>
    </message>
    <message>
        <source>That is {ratio} times the mean MSE of {replicates} random networks of the same size, over {parcels:,} parcels.</source>
        <translation>在 {parcels:,} 个地块上，这是 {replicates} 个同等规模随机监测网平均 MSE 的 {ratio} 倍。</translation>
    </message>
    <message>
        <source>That key is not in use. The keys are: {keys}.</source>
        <translation>该键未使用。可用的键有：{keys}。</translation>
    </message>
    <message>
        <source>That makes {count:,.0f} points, and the limit is {limit:,}.</source>
        <translation>这将生成 {count:,.0f} 个点，而上限为 {limit:,}。</translation>
    </message>
    <message>
        <source>That makes {count:,} field sheets; the limit is {limit:,}. Export the sample in parts, with 'Selected features only'.</source>
        <translation>这将产生 {count:,} 页外业调查表，上限为 {limit:,}。请用“仅选中的要素”分批导出样本。</translation>
    </message>
    <message>
        <source>That makes {count:,} points; Collect Earth Online's limit is {limit:,}. Ask for at most {most} in each plot, or export the sample in parts.</source>
        <translation>这将产生 {count:,} 个样点，而 Collect Earth Online 的上限为 {limit:,}。请将每个样地的样点数设为不超过 {most}，或分批导出样本。</translation>
    </message>
    <message>
        <source>That set the chances inside each county. Counties got more PSUs where they needed them.</source>
        <translation>这确定了各县内部的入样概率。需要更多 PSU 的县得到了更多。</translation>
    </message>
    <message>
        <source>That was worked out for each crop, and the results were joined into the one allocation that serves them all at least cost (Bethel 1989).</source>
        <translation>先对每种作物分别计算，再合并为以最低费用兼顾所有作物的一个分配方案（Bethel 1989）。</translation>
    </message>
    <message>
        <source>That would make about {count:,.0f} dots, and the limit is {limit:,}. Ask for fewer. The spacing is in metres.</source>
        <translation>这将产生约 {count:,.0f} 个格网点，上限为 {limit:,}。请减少数量。间距以米为单位。</translation>
    </message>
    <message>
        <source>The CV to expect for {crop} in each county (%).</source>
        <translation>各县 {crop} 的预期变异系数（%）。</translation>
    </message>
    <message>
        <source>The Dask scheduler at '{address}' has no workers. Start some with 'dask worker'.</source>
        <translation>“{address}”处的 Dask 调度器没有工作节点。请用“dask worker”启动。</translation>
    </message>
    <message>
        <source>The Dask scheduler cannot import the plugin, as Dask needs it to: {reason}</source>
        <translation>Dask 调度器无法导入本插件，而 Dask 需要它导入：{reason}</translation>
    </message>
    <message>
        <source>The Dask worker {worker} {fault}: {reason}</source>
        <translation>Dask 工作节点 {worker} {fault}：{reason}</translation>
    </message>
    <message>
        <source>The F-test takes cells to be independent, and with many cells almost anything passes it. Judge by the cells that are saved.</source>
        <translation>F 检验假定各网格相互独立，网格很多时几乎总能通过。请以节省的网格数为判断依据。</translation>
    </message>
    <message>
        <source>The MSE as stations were added, and that of other networks.</source>
        <translation>MSE 随监测点增加的变化，以及其他监测网的 MSE。</translation>
    </message>
    <message>
        <source>The MSE as stations were added.</source>
        <translation>MSE 随监测点增加的变化。</translation>
    </message>
    <message>
        <source>The MSE to reach was not reached with {count:,} stations.</source>
        <translation>使用 {count:,} 个监测点未能达到目标 MSE。</translation>
    </message>
    <message>
        <source>The PSUs are counted in bins (f), and the square roots of the counts are added up. The total is {total:.2f}. Each cut is at the bin's edge whose running sum is nearest to an equal step of that total. Empty bins are not shown.</source>
        <translation>按组距区间统计 PSU 的频数（f），再累加频数的平方根，总和为 {total:.2f}。每个分层界限取在累计值最接近该总和等分点的区间边界上。空区间未列出。</translation>
    </message>
    <message>
        <source>The PSUs are labelled whole.</source>
        <translation>对整个 PSU 进行观测。</translation>
    </message>
    <message>
        <source>The PSUs of '{name}' leave out {left:,.0f} ha of the strata ({share:.1%}). No estimate will include that ground, unless it is expanded to whole strata.</source>
        <translation>“{name}”的 PSU 未覆盖各层中的 {left:,.0f} 公顷（{share:.1%}）。除非外推到整层，否则估计值不包括这部分地面。</translation>
    </message>
    <message>
        <source>The PSUs that hold the sample.</source>
        <translation>样本所在的 PSU。</translation>
    </message>
    <message>
        <source>The PSUs to draw in each stratum.</source>
        <translation>各层要抽取的 PSU 数。</translation>
    </message>
    <message>
        <source>The PSUs were drawn at even steps through a shuffled list.</source>
        <translation>PSU 从随机排列的列表中等距抽取。</translation>
    </message>
    <message>
        <source>The PSUs were drawn systematically, which gives no sure measure of error. If the step fell in with a pattern of the crop, the interval is too narrow.</source>
        <translation>PSU 是系统等距抽取的，无法可靠地度量误差。如果抽样间距与作物的分布规律重合，置信区间会过窄。</translation>
    </message>
    <message>
        <source>The PSUs were grouped into strata by an index of the crops' shares, from 0 to 100 (boundaries: {method}).</source>
        <translation>PSU 按各作物占比的综合指数（0 至 100）分层（分层界限：{method}）。</translation>
    </message>
    <message>
        <source>The PSUs were grouped into strata by that share (boundaries: {method}).</source>
        <translation>按该占比对 PSU 分层（分层界限：{method}）。</translation>
    </message>
    <message>
        <source>The PSUs.</source>
        <translation>各 PSU。</translation>
    </message>
    <message>
        <source>The PSUs. If empty, a square grid is laid over the strata.</source>
        <translation>即各 PSU。留空则在各层上布设正方形网格。</translation>
    </message>
    <message>
        <source>The SSUs of '{name}' are read from its map. Give the map and the classes that the frame was built from.</source>
        <translation>“{name}”的 SSU 需从其地图读取。请给出构建抽样框时所用的地图和类别。</translation>
    </message>
    <message>
        <source>The address of a Dask cluster that you trust, to share the work among machines.</source>
        <translation>可信任的 Dask 集群的地址，用于在多台机器间分担计算。</translation>
    </message>
    <message>
        <source>The agreement is shown when your share is done.</source>
        <translation>完成复判后显示一致性。</translation>
    </message>
    <message>
        <source>The allocations to try in stratified layouts. They see only the planning map.</source>
        <translation>分层布局中要试验的分配方式。它们只使用设计底图。</translation>
    </message>
    <message>
        <source>The area or share of thin features in each unit's cultivated land.</source>
        <translation>各单元耕地中细小地物的面积或占比。</translation>
    </message>
    <message>
        <source>The area that the ratio divides by is zero in every unit. Use another estimator.</source>
        <translation>作为比率分母的面积在所有单元中均为零。请使用其他估计量。</translation>
    </message>
    <message>
        <source>The area's mean and its error.</source>
        <translation>区域均值及其误差。</translation>
    </message>
    <message>
        <source>The area_ha of '{sample}' does not fit the frame '{frame}': {detail}. Check the weights and the unit of area_ha, and give the sample's own frame or none.</source>
        <translation>“{sample}”的 area_ha 与抽样框“{frame}”不符：{detail}。请检查权重和 area_ha 的单位，并给出该样本所属的抽样框，或不给出抽样框。</translation>
    </message>
    <message>
        <source>The atlas has no maps, because the sample has no places. Give 'Counties'.</source>
        <translation>样本没有位置信息，因此地图集中没有地图。请提供“县”。</translation>
    </message>
    <message>
        <source>The best of each kind</source>
        <translation>各类设计中的最优者</translation>
    </message>
    <message>
        <source>The best sizes at each cost, and each crop's error.</source>
        <translation>各费用水平下的最优样本容量及各作物的误差。</translation>
    </message>
    <message>
        <source>The bootstrap used the seed {seed}.</source>
        <translation>自助法所用的随机种子为 {seed}。</translation>
    </message>
    <message>
        <source>The boundary '{name}' does not overlap '{parcels}'. Check their CRSs.</source>
        <translation>边界“{name}”与“{parcels}”不重叠。请检查二者的坐标系。</translation>
    </message>
    <message>
        <source>The budget does not meet the target of {target:g}% for '{name}'. The best that it can have is {error:.3g}%.</source>
        <translation>该预算无法使“{name}”达到 {target:g}% 的目标，最好只能达到 {error:.3g}%。</translation>
    </message>
    <message>
        <source>The budget does not pay for two PSUs in each stratum, which cost {cost:,.0f}.</source>
        <translation>预算不足以在每层抽取两个 PSU，其费用为 {cost:,.0f}。</translation>
    </message>
    <message>
        <source>The budget does not pay for two PSUs in each stratum. That smallest survey costs {cost:,.0f}, and has an error of {error:.3g}%.</source>
        <translation>预算不足以在每层抽取两个 PSU。这一最小规模调查的费用为 {cost:,.0f}，误差为 {error:.3g}%。</translation>
    </message>
    <message>
        <source>The budget does not pay for what the counties need, which costs {cost:,.0f}. Raise it, ask less of each county, or join small counties.</source>
        <translation>预算不足以满足各县的需要，所需费用为 {cost:,.0f}。请提高预算、降低对各县的要求或合并小县。</translation>
    </message>
    <message>
        <source>The budget pays for none of these designs: the cheapest costs {cost:,.0f}. Compare smaller samples.</source>
        <translation>预算不足以实施其中任何一种设计：最低费用为 {cost:,.0f}。请比较更小的样本。</translation>
    </message>
    <message>
        <source>The bulletin's tables as a spreadsheet, with units and notes.</source>
        <translation>电子表格形式的公报表格，附单位和说明。</translation>
    </message>
    <message>
        <source>The change is estimated from each unit's own difference between the two dates.</source>
        <translation>变化量由各单元自身在两个时点间的差值估计。</translation>
    </message>
    <message>
        <source>The change is much less precise without last season's frame. Give it as '{label}', under 'Advanced'.</source>
        <translation>没有上一季的抽样框，变化量的精度会低得多。请在“高级参数”下的“{label}”中提供。</translation>
    </message>
    <message>
        <source>The class '{item}' is repeated or has no code. Write a list such as 1=Wheat, 2=Maize, with double quotes around a name that holds a comma.</source>
        <translation>类别“{item}”重复或没有代码。请按 1=小麦, 2=玉米 的形式填写列表，含逗号的名称须用英文双引号括起。</translation>
    </message>
    <message>
        <source>The class raster.</source>
        <translation>类别栅格。</translation>
    </message>
    <message>
        <source>The classes '{classes}' need a raster to be read from. Give '{label}'.</source>
        <translation>类别“{classes}”需要有可供读取的栅格。请给出“{label}”。</translation>
    </message>
    <message>
        <source>The classes '{text}' cannot be read. Give whole numbers or rising ranges, such as 1 or 12-14,20.</source>
        <translation>无法识别类别“{text}”。请给出整数或递增的范围，如 1 或 12-14,20。</translation>
    </message>
    <message>
        <source>The classes or answers of one crop. Leave this empty if 'Crops' is filled in.</source>
        <translation>一种作物的类别或答案。已填写“作物”时请留空。</translation>
    </message>
    <message>
        <source>The cluster that each point was drawn in. If empty, 'psu_id'.</source>
        <translation>各样点抽取时所属的群。留空则使用“psu_id”。</translation>
    </message>
    <message>
        <source>The codes of one crop. Leave this empty if 'Crops' is filled in.</source>
        <translation>一种作物的代码。已填写“作物”时请留空。</translation>
    </message>
    <message>
        <source>The codes of {crops} are not known.</source>
        <translation>{crops} 的代码未知。</translation>
    </message>
    <message>
        <source>The codes or names of one crop. Leave this empty if 'Crops' is filled in.</source>
        <translation>一种作物的代码或名称。已填写“作物”时请留空。</translation>
    </message>
    <message>
        <source>The column '{column}' of '{name}' is not used, and differs from what the named fields give. They describe a draw with equal chances in each stratum: if yours was not, the estimate is wrong.</source>
        <translation>“{name}”的“{column}”列未被使用，且与所指定字段得出的结果不同。这些字段描述的是层内等概率抽样；如果实际并非如此，估计值就是错误的。</translation>
    </message>
    <message>
        <source>The column '{column}' of '{name}' is not used. If the units had unequal chances, put the inverse of each chance in a column 'weight'.</source>
        <translation>未使用“{name}”的“{column}”列。如果各单元的入样概率不等，请将入样概率的倒数填入“weight”列。</translation>
    </message>
    <message>
        <source>The column '{field}' of '{name}' is named for {named}, but 'Unit of the labels' is {unit}.</source>
        <translation>“{name}”的“{field}”列的名称表明单位是{named}，但“观测值单位”设为{unit}。</translation>
    </message>
    <message>
        <source>The column '{name}' holds the design. Choose another for the labels.</source>
        <translation>“{name}”列记有抽样设计。请为观测值另选一列。</translation>
    </message>
    <message>
        <source>The column '{name}' is needed for something else. Choose another under 'Columns for the labels'.</source>
        <translation>“{name}”列另有用途。请在“观测值写入的各列”中另选一列。</translation>
    </message>
    <message>
        <source>The column '{name}' of '{layer}' was read in the wrong encoding, so different names may look the same. Set the encoding, such as GBK, in the properties of the original layer, under Source, and use that layer.</source>
        <translation>“{layer}”的“{name}”列读取时编码有误，不同的名称可能显示为相同。请在原图层属性的“源”中设置编码（如 GBK），并使用该图层。</translation>
    </message>
    <message>
        <source>The column '{name}' would hold hectares. Give it a name that does not say otherwise.</source>
        <translation>“{name}”列将存放公顷数。请改用不会表示其他单位的名称。</translation>
    </message>
    <message>
        <source>The column '{old}' of '{layer}' is kept as '{new}'.</source>
        <translation>“{layer}”的“{old}”列以“{new}”为名保留。</translation>
    </message>
    <message>
        <source>The columns '{columns}' do not match the classes '{classes}'. Give one column for them all, or a different column for each. Put a name that holds a comma in double quotes.</source>
        <translation>列“{columns}”与类别“{classes}”不对应。请为所有类别给出同一列，或为每个类别各给出不同的一列。含逗号的名称须用英文双引号括起。</translation>
    </message>
    <message>
        <source>The columns {fields} of '{name}' are not one for each of the sample's crops: {crops}. Name them after their crops, choose among them under 'Label fields', or say where they go under 'Columns for the labels'.</source>
        <translation>“{name}”的列 {fields} 与样本的作物（{crops}）不是一一对应。请以作物命名这些列，或在“观测值字段”中选择，或在“观测值写入的各列”中说明它们写入哪一列。</translation>
    </message>
    <message>
        <source>The composite weighs a county's own units against a model. The spatial method also learns from the units around the county, and its intervals hold on more kinds of map.</source>
        <translation>组合估计在本县单元与模型之间加权。空间方法还利用县周边的单元，其置信区间在更多类型的地图上成立。</translation>
    </message>
    <message>
        <source>The confidence level must lie between 0 and 100%.</source>
        <translation>置信水平必须在 0 至 100% 之间。</translation>
    </message>
    <message>
        <source>The coordinates of '{name}' (around {x:,.1f}; {y:,.1f}) lie outside its CRS, {crs}. {cause} Check the CRS in the layer's properties.</source>
        <translation>“{name}”的坐标（约为 {x:,.1f}；{y:,.1f}）超出其坐标系 {crs} 的范围。{cause}请在图层属性中检查坐标系。</translation>
    </message>
    <message>
        <source>The coordinates of '{name}' lie outside its CRS. Check the CRS.</source>
        <translation>“{name}”的坐标超出其坐标系的范围。请检查坐标系。</translation>
    </message>
    <message>
        <source>The cost of meeting the target error, by cell size.</source>
        <translation>不同网格尺度下达到目标误差的费用。</translation>
    </message>
    <message>
        <source>The costs are those of a random sample of whole cells in strata of the stratifier.</source>
        <translation>费用按依据分层标志分层后对整个网格的随机抽样计算。</translation>
    </message>
    <message>
        <source>The costs are those of a simple random sample of whole cells.</source>
        <translation>费用按对整个网格的简单随机抽样计算。</translation>
    </message>
    <message>
        <source>The count in the frame, not in the sample. If empty, 'pop_psus'.</source>
        <translation>指抽样框中的数量，而非样本中的数量。留空则使用“pop_psus”。</translation>
    </message>
    <message>
        <source>The counties '{name}' have no polygons and no sizes, so each gets a share or a mean, but no area, and there are no totals. For those, give '{label}'.</source>
        <translation>县图层“{name}”既无多边形又无规模数据，因此各县只有占比或均值，没有面积，也没有合计。如需面积和合计，请给出“{label}”。</translation>
    </message>
    <message>
        <source>The counties '{name}' have no polygons to lay a frame, a map or zones over.</source>
        <translation>县图层“{name}”没有多边形，无法与抽样框、地图或分区叠加。</translation>
    </message>
    <message>
        <source>The counties '{name}' have no polygons.</source>
        <translation>县图层“{name}”没有多边形。</translation>
    </message>
    <message>
        <source>The counties '{name}' have no polygons. For a table, run 'Estimate by county'.</source>
        <translation>县图层“{name}”没有多边形。如果是表格，请运行“分县估计”。</translation>
    </message>
    <message>
        <source>The counties '{name}' leave out {area:,.0f} ha of the surveyed ground. Its crops are in the region's figures, and have a row of their own among the parents.</source>
        <translation>县图层“{name}”未覆盖调查范围中的 {area:,.0f} 公顷。其上的作物计入区域的数字，并在上级单位表中单列一行。</translation>
    </message>
    <message>
        <source>The counties cannot be scaled to the region's estimate of {total:,.0f} ha.</source>
        <translation>无法将各县平差到 {total:,.0f} 公顷的全区估计值。</translation>
    </message>
    <message>
        <source>The counties come from a model that the sample units in and around them correct, and were scaled to add up to the region.</source>
        <translation>各县的数字来自模型，经县内及周边的样本单元修正，并调整为与区域总数一致。</translation>
    </message>
    <message>
        <source>The counties cover {area:,.0f} ha, but the sample's frame only {frame:,.0f} ha. They overlap, or reach beyond the survey. Give the frame to leave out the rest.</source>
        <translation>各县共 {area:,.0f} 公顷，而样本的抽样框只有 {frame:,.0f} 公顷。各县互有重叠，或超出了调查范围。请给出抽样框以排除多余部分。</translation>
    </message>
    <message>
        <source>The counties need {needed:,} PSUs, so the sample has that many instead of {size:,}. For a smaller one, ask less of each county or join small counties.</source>
        <translation>各县共需 {needed:,} 个 PSU，因此样本容量取该数而不是 {size:,}。如需更小的样本，请降低对各县的要求或合并小县。</translation>
    </message>
    <message>
        <source>The counties, with their estimates.</source>
        <translation>各县及其估计值。</translation>
    </message>
    <message>
        <source>The county model needs at least {count} labelled PSUs.</source>
        <translation>县级模型至少需要 {count} 个已观测的 PSU。</translation>
    </message>
    <message>
        <source>The crop</source>
        <translation>该作物</translation>
    </message>
    <message>
        <source>The crop '{name}' is named twice. Give each crop a name of its own, and list all its classes after it, as in Wheat=1,2; Maize=3.</source>
        <translation>作物“{name}”出现了两次。请给每种作物单独的名称，并在其后列出全部类别，如 Wheat=1,2; Maize=3。</translation>
    </message>
    <message>
        <source>The crop against the stratifier in {count:,} cells of {size:,g} m, with the line of all.</source>
        <translation>{count:,} 个 {size:,g} 米格网中作物与分层标志的关系，直线由全部格网拟合。</translation>
    </message>
    <message>
        <source>The crop's area or share in each unit.</source>
        <translation>各单元中作物的面积或占比。</translation>
    </message>
    <message>
        <source>The crop's share of the sampled ground was then applied to the frame's area (the ratio estimator).</source>
        <translation>再将样本土地中的作物占比乘以抽样框的面积（比率估计量）。</translation>
    </message>
    <message>
        <source>The crops to ask for, such as Wheat; Maize. If empty, all the sample's.</source>
        <translation>要填报的作物，如 Wheat; Maize。留空则为样本的全部作物。</translation>
    </message>
    <message>
        <source>The default is Wang et al.'s (2019) 185 yuan for a cell of 500 m.</source>
        <translation>默认值取自 Wang 等（2019）：每个 500 m 网格 185 元。</translation>
    </message>
    <message>
        <source>The design to field</source>
        <translation>建议实施的设计</translation>
    </message>
    <message>
        <source>The designs are scored on the map that they were planned on, which flatters strata: expect larger errors in the field. Estimators that use the mapped area would show no error at all, so the expansion estimator stands in for them. Give a second map.</source>
        <translation>各设计是在制定它们所用的同一幅地图上评价的，这会高估分层的效果，实地调查的误差会更大。使用图上面积的估计量将显示不出任何误差，因此改用简单外推估计量。请给出第二幅地图。</translation>
    </message>
    <message>
        <source>The direction is unclear where the {confidence:g}% interval includes zero.</source>
        <translation>{confidence:g}% 置信区间包含零时，变化方向不明确。</translation>
    </message>
    <message>
        <source>The dots and fields in '{path}' cannot be reached. Close that file in any other program, and try again.</source>
        <translation>无法访问“{path}”中的格网点和地块。请在其他程序中关闭该文件后重试。</translation>
    </message>
    <message>
        <source>The dots of '{dots}' with parent_id {ids} do not fit any unit of '{sample}'. Give the whole sample that they were laid on, and add no dots.</source>
        <translation>“{dots}”中 parent_id 为 {ids} 的格网点与“{sample}”的任何单元都不匹配。请给出布设格网点时所用的完整样本，且不要添加格网点。</translation>
    </message>
    <message>
        <source>The dots of '{name}' have no class {missing} in '{field}'. The classes found are: {found}.</source>
        <translation>“{name}”的格网点在“{field}”中没有类别 {missing}。现有类别：{found}。</translation>
    </message>
    <message>
        <source>The dots of '{name}' have the classes {found}. Say which are the crop under 'Crops'.</source>
        <translation>“{name}”的格网点有类别 {found}。请在“作物”中说明哪些是该作物。</translation>
    </message>
    <message>
        <source>The draw was spread over the strata and over the ground.</source>
        <translation>样本在各层间和空间上均匀分布。</translation>
    </message>
    <message>
        <source>The drawn PSUs, with their pieces by stratum.</source>
        <translation>抽中的 PSU 及其按层划分的片块。</translation>
    </message>
    <message>
        <source>The dynamic degree adds {count:,} PSUs to the sample.</source>
        <translation>动态度使样本增加 {count:,} 个 PSU。</translation>
    </message>
    <message>
        <source>The earlier change exceeds some units' area. It must be in the unit of the labels.</source>
        <translation>前期变化量超过了部分单元的面积。其单位必须与观测值相同。</translation>
    </message>
    <message>
        <source>The eastings may have a zone number in front that this CRS lacks, or the reverse.</source>
        <translation>东坐标前可能带有带号，而此坐标系不含带号；也可能恰好相反。</translation>
    </message>
    <message>
        <source>The empirical variogram and the models. Larger dots have more pairs.</source>
        <translation>实验变异函数与各模型。圆点越大，点对越多。</translation>
    </message>
    <message>
        <source>The error is the half-width of the interval, as a share of the area. It assumes simple random draws at both stages, as the survey's own interval will. Balanced and systematic draws are usually more precise than that.</source>
        <translation>误差是置信区间的半宽，以占面积的比例表示。计算时假定两个阶段均为简单随机抽样，与调查本身的置信区间一致。空间均衡抽样和系统等距抽样的精度通常更高。</translation>
    </message>
    <message>
        <source>The error of '{field}' rests on about {count} of the sampled PSUs, so the standard error and the CV are themselves unsure.</source>
        <translation>“{field}”的误差只取决于约 {count} 个入样 PSU，因此标准误和变异系数本身也不可靠。</translation>
    </message>
    <message>
        <source>The error with the best sizes at each cost. Dashed lines are targets.</source>
        <translation>各费用水平下采用最优样本容量时的误差。虚线为目标。</translation>
    </message>
    <message>
        <source>The errors allow for the points' weights, and for their lying in {count:,} clusters.</source>
        <translation>误差已考虑样点的权重，以及样点分属 {count:,} 个群的情况。</translation>
    </message>
    <message>
        <source>The errors may be too small.</source>
        <translation>误差可能偏小。</translation>
    </message>
    <message>
        <source>The estimate for '{field}' is below zero or above the frame's area, which can happen by chance in a small sample.</source>
        <translation>“{field}”的估计值小于零或大于抽样框的面积，小样本中可能偶然出现这种情况。</translation>
    </message>
    <message>
        <source>The estimate is biased if that is wrong.</source>
        <translation>如果这不符合实际，估计值就会有偏。</translation>
    </message>
    <message>
        <source>The estimate is expanded to whole strata. {area:,.0f} ha ({share:.1%}) lie under no PSU, and are assumed to be like the covered ground of their strata. The interval does not allow for a difference.</source>
        <translation>估计值已外推到整层。有 {area:,.0f} 公顷（{share:.1%}）不在任何 PSU 内，假定其与所在层已覆盖的地面相同。置信区间未考虑两者的差异。</translation>
    </message>
    <message>
        <source>The estimate leaves out {area:,.0f} ha of the strata, which lie under no PSU. To include them, tick '{label}'.</source>
        <translation>估计值不包括各层中不在任何 PSU 内的 {area:,.0f} 公顷。如需包括，请勾选“{label}”。</translation>
    </message>
    <message>
        <source>The estimate rests on {pieces:,} pieces of {psus:,} primary sampling units (PSUs), and holds for the frame's {area} {unit}. In each stratum, the crop's share of the sampled ground was weighted by the inverse of each PSU's chance, and applied to the stratum's known area (direct expansion).</source>
        <translation>估计值依据 {psus:,} 个初级抽样单元（PSU）中的 {pieces:,} 个片块，适用于抽样框内的 {area} {unit}。在各层中，以各 PSU 入样概率的倒数为权重求得样本土地中的作物占比，再乘以该层的已知面积（直接外推）。</translation>
    </message>
    <message>
        <source>The estimate rests on {units:,} labelled units in {psus:,} of the frame's {frame:,} primary sampling units (PSUs).</source>
        <translation>抽样框共有 {frame:,} 个初级抽样单元（PSU），估计值依据其中 {psus:,} 个 PSU 内的 {units:,} 个已观测单元。</translation>
    </message>
    <message>
        <source>The estimate rests on {units:,} labelled units in {psus:,} primary sampling units (PSUs), with the weights that the sample states.</source>
        <translation>估计值依据 {psus:,} 个初级抽样单元（PSU）中的 {units:,} 个已观测单元，并采用样本给出的权重。</translation>
    </message>
    <message>
        <source>The estimates were scaled to add up to the region's.</source>
        <translation>各估计值已按比例平差，使其合计等于全区估计值。</translation>
    </message>
    <message>
        <source>The estimator '{name}' needs the frame. Give it.</source>
        <translation>估计量“{name}”需要抽样框，请给出。</translation>
    </message>
    <message>
        <source>The estimator that was chosen uses no map. Choose Regression, or give no map.</source>
        <translation>所选估计量不使用地图。请选择回归估计，或不提供地图。</translation>
    </message>
    <message>
        <source>The expansion estimate of each stratum and label field.</source>
        <translation>各层、各观测值字段的简单外推估计值。</translation>
    </message>
    <message>
        <source>The expected error is at {confidence:g}% confidence, for simple random draws and without the regression, if the crops lie as the map shows them. A good map makes the real error smaller, and an old one can make it larger.</source>
        <translation>预期误差对应 {confidence:g}% 置信水平，按简单随机抽样且不用回归计算，并假定作物按图上所示分布。好的地图会使实际误差更小，旧地图则可能使其更大。</translation>
    </message>
    <message>
        <source>The field that holds the classes. Without it every polygon is the crop.</source>
        <translation>存放类别的字段。不指定时，所有多边形均视为该作物。</translation>
    </message>
    <message>
        <source>The field that holds the stratifier's classes. Without it every polygon counts.</source>
        <translation>存放分层标志类别的字段。不选则所有多边形都计入。</translation>
    </message>
    <message>
        <source>The field with strata of your own.</source>
        <translation>存放自定义分层的字段。</translation>
    </message>
    <message>
        <source>The file of '{name}' cannot be found.</source>
        <translation>找不到“{name}”的文件。</translation>
    </message>
    <message>
        <source>The format of '{name}' cannot hold this output's columns. Save it as a GeoPackage or as CSV.</source>
        <translation>“{name}”的格式无法保存此输出的各列。请保存为 GeoPackage 或 CSV。</translation>
    </message>
    <message>
        <source>The frame '{name}' has no areas of the crop in '{field}'. Name its planning field under 'Advanced'.</source>
        <translation>抽样框“{name}”在“{field}”中没有作物面积。请在“高级参数”中指定其设计依据字段。</translation>
    </message>
    <message>
        <source>The frame '{name}' is a table without geometry, and SSUs need their PSUs' polygons. Give the frame as a GeoPackage or a shapefile, or give its map and crops under 'Advanced'.</source>
        <translation>抽样框“{name}”是没有几何图形的表格，而 SSU 需要其 PSU 的多边形。请提供 GeoPackage 或 shapefile 格式的抽样框，或在“高级参数”下提供其地图和作物。</translation>
    </message>
    <message>
        <source>The frame '{name}' is a table without geometry.</source>
        <translation>抽样框“{name}”是不含几何图形的表。</translation>
    </message>
    <message>
        <source>The frame '{name}' lacks the columns ssu_side, ssu_sd and cell, which place its SSUs. Build it again, or set the SSUs to 0 to label whole PSUs.</source>
        <translation>抽样框“{name}”缺少用于定位 SSU 的 ssu_side、ssu_sd 和 cell 列。请重新构建，或将 SSU 数设为 0 以观测整个 PSU。</translation>
    </message>
    <message>
        <source>The frame '{name}' lacks the columns ssu_side, ssu_sd and cell, which place its SSUs. Give it as it was built.</source>
        <translation>抽样框“{name}”缺少用于确定 SSU 位置的 ssu_side、ssu_sd 和 cell 列。请提供建立时的抽样框。</translation>
    </message>
    <message>
        <source>The frame '{name}' needs polygons, or a column area_ha.</source>
        <translation>抽样框“{name}”需要有多边形或 area_ha 列。</translation>
    </message>
    <message>
        <source>The frame alone would cut the error of '{crop}' by about {share:.0%}.</source>
        <translation>仅抽样框就可使“{crop}”的误差降低约 {share:.0%}。</translation>
    </message>
    <message>
        <source>The frame has no SSUs, so the sample has one stage: label the PSUs whole.</source>
        <translation>抽样框没有 SSU，因此样本为单阶段：请观测整个 PSU。</translation>
    </message>
    <message>
        <source>The frame has no mapped areas, so the allocation is proportional.</source>
        <translation>抽样框没有图上面积，因此采用比例分配。</translation>
    </message>
    <message>
        <source>The frame has no strata. 'Stratify frame' usually makes the sample much smaller.</source>
        <translation>抽样框没有分层。使用“抽样框分层”通常可大幅减小样本。</translation>
    </message>
    <message>
        <source>The frame has {count:,} PSUs and {area:,.1f} ha, of which {mapped:,.1f} ha are mapped as {crop}. Left out as nodata: {left:,.1f} ha.</source>
        <translation>抽样框有 {count:,} 个 PSU，共 {area:,.1f} 公顷，其中 {mapped:,.1f} 公顷在图上为{crop}。作为无数据排除：{left:,.1f} 公顷。</translation>
    </message>
    <message>
        <source>The frame has {count:,} SSUs, and the limit here is {limit:,}. Use larger SSUs.</source>
        <translation>抽样框有 {count:,} 个 SSU，此处的上限为 {limit:,}。请使用更大的 SSU。</translation>
    </message>
    <message>
        <source>The frame holds {area:,.1f} ha of the strata.</source>
        <translation>抽样框包含各层共 {area:,.1f} 公顷。</translation>
    </message>
    <message>
        <source>The frame in the sample's record is not used. {reason}</source>
        <translation>未使用样本记录中的抽样框。{reason}</translation>
    </message>
    <message>
        <source>The frame maps none of the crop, so a target error gives no size. Give a size.</source>
        <translation>抽样框中该作物的图上面积为零，无法由目标误差得出样本容量。请直接给出样本容量。</translation>
    </message>
    <message>
        <source>The frame maps none of the crop, so its error cannot be foreseen. From drawing PSUs of equal size, it is at most about {error} of the frame's ground at {confidence:g}% confidence.</source>
        <translation>抽样框的图上没有该作物，无法预计其误差。抽取等大的 PSU 时，{confidence:g}% 置信水平下的误差至多约为抽样框地面面积的 {error}。</translation>
    </message>
    <message>
        <source>The frame shows no change to allocate the sample by.</source>
        <translation>抽样框中没有可据以分配样本的变化。</translation>
    </message>
    <message>
        <source>The frame that the sample was drawn from.</source>
        <translation>抽取该样本所用的抽样框。</translation>
    </message>
    <message>
        <source>The frame that the sample was drawn from. If empty, it is looked for in the project and where it was saved.</source>
        <translation>抽取该样本所用的抽样框。留空则在工程中及其保存位置查找。</translation>
    </message>
    <message>
        <source>The frame that the sample was drawn from. It turns on the regression estimator.</source>
        <translation>抽取该样本所用的抽样框。给出后即启用回归估计量。</translation>
    </message>
    <message>
        <source>The frame with its strata.</source>
        <translation>带有分层结果的抽样框。</translation>
    </message>
    <message>
        <source>The frame's map is not at hand, so a PSU on a county's border shares its mapped crop evenly. Give the map and its classes for better estimates of small counties.</source>
        <translation>找不到抽样框所用的地图，因此位于县界上的 PSU 按面积均分其图上作物面积。提供该地图及其类别可改善小县的估计。</translation>
    </message>
    <message>
        <source>The frame's map was not found, so each new SSU has its PSU's mapped share in map_ha. That does not bias the estimate, but makes it less precise. Before labelling, run this again with the map and its crops under 'Advanced'.</source>
        <translation>未找到抽样框的地图，因此每个新 SSU 的 map_ha 取其 PSU 的图上占比。这不会使估计值产生偏差，但会降低精度。请在观测之前，在“高级参数”下提供地图和作物后重新运行。</translation>
    </message>
    <message>
        <source>The frame's own map, for its SSUs. If empty, the one in the frame's metadata.</source>
        <translation>构建抽样框所用的地图，用于确定 SSU。留空则使用抽样框元数据中记录的地图。</translation>
    </message>
    <message>
        <source>The frame's own map, for the new SSUs. If empty, the one in the frame's metadata.</source>
        <translation>抽样框自己的地图，用于新的 SSU。留空则使用抽样框元数据中的地图。</translation>
    </message>
    <message>
        <source>The frame's own map, or without a frame any map of cultivated land.</source>
        <translation>构建抽样框所用的地图；没有抽样框时，可用任意耕地地图。</translation>
    </message>
    <message>
        <source>The frame's own map, or without a frame any map of the crop. If empty, the one in the frame's metadata.</source>
        <translation>构建抽样框所用的地图；没有抽样框时，可用该作物的任意地图。留空则使用抽样框元数据中记录的地图。</translation>
    </message>
    <message>
        <source>The frame, with its strata.</source>
        <translation>已分层的抽样框。</translation>
    </message>
    <message>
        <source>The frame, with the drawn PSUs outlined.</source>
        <translation>抽样框，其中抽中的 PSU 以轮廓线标出。</translation>
    </message>
    <message>
        <source>The frame.</source>
        <translation>抽样框。</translation>
    </message>
    <message>
        <source>The grid and Thiessen method needs the last survey's values.</source>
        <translation>网格与泰森多边形法需要上次调查的值。</translation>
    </message>
    <message>
        <source>The grid and Thiessen method needs the last survey's values. Choose their field.</source>
        <translation>网格与泰森多边形法需要上次调查的值。请选择其字段。</translation>
    </message>
    <message>
        <source>The grid of {size:,g} m has {count:,} stations.</source>
        <translation>{size:,g} m 的网格有 {count:,} 个监测点。</translation>
    </message>
    <message>
        <source>The grid with the least MSE was chosen among those that take at most {share:.0%} of the new stations expected, or failing that the smallest. To use another, type its size under 'Grid sizes'.</source>
        <translation>在占用预期新监测点不超过 {share:.0%} 的网格中选取 MSE 最小者；若没有这样的网格，则取点数最少的。如要使用其他网格，请在“网格尺寸”中填写。</translation>
    </message>
    <message>
        <source>The grids tried have from {least:,} to {most:,} stations, and the first step needs from 1 to {size:,}. Type other grid sizes, in metres, or raise '{label}'.</source>
        <translation>所试验的网格有 {least:,} 至 {most:,} 个监测点，而第一步需要 1 至 {size:,} 个。请填写其他网格尺寸（单位为米），或调高“{label}”。</translation>
    </message>
    <message>
        <source>The gross areas in '{field}' add up to {ratio:.0%} of the counties' ground. Check their unit, and that the sample's gross areas are of the same kind.</source>
        <translation>“{field}”中的毛面积合计为各县土地面积的 {ratio:.0%}。请检查其单位，并确认样本的毛面积口径相同。</translation>
    </message>
    <message>
        <source>The half-width that the interval should not exceed, as a share of the crop's area.</source>
        <translation>置信区间半宽的允许上限，以占作物面积的比例表示。</translation>
    </message>
    <message>
        <source>The hectares that each label is a part of. If empty, area_ha or the polygon's area.</source>
        <translation>各观测值所属范围的总公顷数。留空则使用 area_ha 或多边形面积。</translation>
    </message>
    <message>
        <source>The id is empty.</source>
        <translation>编号为空。</translation>
    </message>
    <message>
        <source>The interval allows for skew, and for errors in places that the sample did not meet. So it can be wider than the standard error suggests, and longer on one side.</source>
        <translation>置信区间考虑了偏态以及样本未遇到之处的错误，因此可能比标准误所示的更宽，且两侧不等长。</translation>
    </message>
    <message>
        <source>The interval allows for that: quote it, and label more PSUs if it is too wide.</source>
        <translation>置信区间已考虑这一点：请引用区间；如果太宽，请观测更多 PSU。</translation>
    </message>
    <message>
        <source>The interval uses Student's t with {count:,.0f} degrees of freedom.</source>
        <translation>置信区间采用自由度为 {count:,.0f} 的 t 分布。</translation>
    </message>
    <message>
        <source>The intervals hold their level over counties as a whole. One that is unlike all the others, and has few sample units, is missed more often. The standard error counts both the sampling and how a county may differ from the model.</source>
        <translation>置信区间是就各县总体而言达到其置信水平的。若某县与其他各县都不同且样本单元很少，其区间未覆盖真值的情况会更多。标准误既包括抽样误差，也包括县与模型之间可能存在的差异。</translation>
    </message>
    <message>
        <source>The kriging equations cannot be solved reliably with this variogram, as some stations are almost alike under it. Give it a larger nugget.</source>
        <translation>在此变异函数下部分监测点几乎无法区分，克里金方程组不能可靠求解。请增大块金值。</translation>
    </message>
    <message>
        <source>The label fields have gaps in different strata. Work out their sizes one by one.</source>
        <translation>各观测值字段在不同的层中有缺失。请逐个计算其样本容量。</translation>
    </message>
    <message>
        <source>The labelled sample. Its frame is found by itself if it is in the project or where it was saved.</source>
        <translation>已观测的样本。其抽样框如在工程中或仍在保存位置，会被自动找到。</translation>
    </message>
    <message>
        <source>The labels are kept, so label the new units for the same season. If you decided on this top-up after seeing the labels or the estimate, the result is slightly biased and its interval a little too narrow, because a sample that looks precise by chance is never topped up. Top up once, and say so where you publish.</source>
        <translation>观测值已保留，请按同一季观测新单元。如果是在看到观测值或估计值之后才决定追加，结果会略有偏差，置信区间也略窄，因为碰巧显得精确的样本不会被追加。请只追加一次，并在发布时说明。</translation>
    </message>
    <message>
        <source>The labels are now in {names}, with areas in hectares.</source>
        <translation>观测值现存于 {names}，面积以公顷为单位。</translation>
    </message>
    <message>
        <source>The labels are read as '{kind}', but the map's classes show the opposite. If those classes are the cultivated land, change 'The labels measure': as it stands, the areas are of the other land and the change has the wrong sign.</source>
        <translation>观测值按“{kind}”处理，但地图的类别显示的情况相反。如果这些类别是耕地，请更改“观测值的测量对象”：按当前设置，得到的是其他土地的面积，变化量的正负号也是反的。</translation>
    </message>
    <message>
        <source>The labels in '{field}' are read as '{kind}', and no map bears that out. If they measure the crop, change 'The labels measure': as it stands, the areas are of the other land and the change has the wrong sign.</source>
        <translation>“{field}”中的观测值按“{kind}”处理，但没有地图可以印证。如果其测量的是作物，请更改“观测值的测量对象”：按当前设置，得到的是其他土地的面积，变化量的正负号也是反的。</translation>
    </message>
    <message>
        <source>The labels measure</source>
        <translation>观测值的测量对象</translation>
    </message>
    <message>
        <source>The labels of the two dates run opposite to each other. Both must measure the same kind of land, or the change is wrong.</source>
        <translation>两期观测值的高低走向相反。两期必须测量同一类土地，否则变化量是错误的。</translation>
    </message>
    <message>
        <source>The labels were read as '{kind}'.</source>
        <translation>观测值已按“{kind}”处理。</translation>
    </message>
    <message>
        <source>The larger unit, such as a province, to add counties up to.</source>
        <translation>各县要汇总到的更大单位，如省。</translation>
    </message>
    <message>
        <source>The largest PSUs are certain to be drawn, which leaves one random PSU and no way to estimate the error. Draw more PSUs.</source>
        <translation>最大的几个 PSU 必然入样，只剩一个随机抽取的 PSU，无法估计误差。请多抽一些 PSU。</translation>
    </message>
    <message>
        <source>The last row of '{name}' is short. Check that the file was not cut off.</source>
        <translation>“{name}”的最后一行不完整。请检查文件是否被截断。</translation>
    </message>
    <message>
        <source>The layer '{layer}' does not overlap any data of '{other}'. Check both layers' CRSs.</source>
        <translation>图层“{layer}”与“{other}”的数据没有任何重叠。请检查两个图层的坐标系。</translation>
    </message>
    <message>
        <source>The layer '{layer}' has more than one column '{name}'. Rename one.</source>
        <translation>图层“{layer}”有多个“{name}”列。请重命名其中之一。</translation>
    </message>
    <message>
        <source>The layer '{layer}' has no column '{name}'. Its columns are: {names}.</source>
        <translation>图层“{layer}”没有“{name}”列。现有的列：{names}。</translation>
    </message>
    <message>
        <source>The layer '{name}' cannot be transformed to the CRS of the other layers: they do not overlap, or its own CRS is wrong.</source>
        <translation>图层“{name}”无法转换到其他图层的坐标系：它们互不重叠，或该图层自身的坐标系有误。</translation>
    </message>
    <message>
        <source>The layer '{name}' does not say how its units were drawn, so it cannot be extended. Give the layer 'Sample' of 'Plan a survey' or 'Draw sample', with all its columns.</source>
        <translation>图层“{name}”未记录其单元的抽取方式，无法追加或轮换。请提供“制定调查方案”或“抽取样本”输出的“样本”图层，并保留全部列。</translation>
    </message>
    <message>
        <source>The layer '{name}' has SSUs, but no PSU field. Name it under 'Advanced'.</source>
        <translation>图层“{name}”有 SSU，但没有 PSU 字段。请在“高级参数”中指定。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no CRS, so its ground areas are unknown. Set its CRS in the layer's properties.</source>
        <translation>图层“{name}”没有坐标系，无法得知其实地面积。请在图层属性中设置坐标系。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no column pop_psus, and its weights average {mean:.3g}, so they give no total. A weight must be the number of units that its row stands for. Correct them, or name the design's fields under 'Advanced'.</source>
        <translation>图层“{name}”没有 pop_psus 列，且其权重平均为 {mean:.3g}，无法据此推算总量。权重必须是该行所代表的单元数。请更正权重，或在“高级参数”中指定设计字段。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no column pop_psus, so its design is unknown. Give the labelled sample of 'Plan a survey' or 'Draw sample'. For a sample drawn elsewhere, run 'Estimate area' or 'Estimate by county'.</source>
        <translation>图层“{name}”没有 pop_psus 列，其抽样设计未知。请提供“制定调查方案”或“抽取样本”的已观测样本。在别处抽取的样本请运行“估计面积”或“分县估计”。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no column pop_psus, so its design is unknown. Use the sample from 'Draw sample' or 'Plan a survey', or name the design's fields under 'Advanced'.</source>
        <translation>图层“{name}”没有 pop_psus 列，无法得知其抽样设计。请使用“抽取样本”或“制定调查方案”生成的样本，或在“高级参数”中指定设计字段。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no features. Check its filter and selection.</source>
        <translation>图层“{name}”没有要素。请检查其过滤和选择。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no geometries.</source>
        <translation>图层“{name}”没有几何图形。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no geometry, and this step needs to know where its rows lie. Give it as a GeoPackage or a shapefile: CSV and xlsx files keep only the columns.</source>
        <translation>图层“{name}”没有几何图形，而此步骤需要各行的位置。请以 GeoPackage 或 shapefile 格式给出：CSV 和 xlsx 文件只保留属性列。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no points or polygons.</source>
        <translation>图层“{name}”没有点或多边形。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no polygons or points.</source>
        <translation>图层“{name}”没有多边形或点。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no polygons.</source>
        <translation>图层“{name}”没有多边形。</translation>
    </message>
    <message>
        <source>The layer '{name}' has no units.</source>
        <translation>图层“{name}”没有单元。</translation>
    </message>
    <message>
        <source>The layer '{name}' has points, which have no area to count by.</source>
        <translation>图层“{name}”是点图层，没有可供加权的面积。</translation>
    </message>
    <message>
        <source>The layer '{name}' has too few features. {why}</source>
        <translation>图层“{name}”的要素过少。{why}</translation>
    </message>
    <message>
        <source>The layer '{name}' has too few measured stations to fit a variogram: {count} of the {least} needed. Give a variogram.</source>
        <translation>图层“{name}”中已测量的监测点过少，无法拟合变异函数：需要 {least} 个，只有 {count} 个。请给出变异函数。</translation>
    </message>
    <message>
        <source>The layer '{name}' has too few measured stations: kriging needs two.</source>
        <translation>图层“{name}”中已测量的监测点过少：克里金插值至少需要两个。</translation>
    </message>
    <message>
        <source>The layer '{name}' holds dots. Run 'Label from dots', and give its labelled sample here.</source>
        <translation>图层“{name}”是格网点。请运行“由格网点获取观测值”，并在此提供其输出的样本。</translation>
    </message>
    <message>
        <source>The layer '{name}' is a MAFS or a point sample, which cannot be extended: it has no list of the units that were not drawn. Draw a new sample.</source>
        <translation>图层“{name}”是 MAFS 样本或点样本，没有未入样单元的名录，无法追加或轮换。请重新抽样。</translation>
    </message>
    <message>
        <source>The layer '{name}' is a MAFS or a point sample. Use the algorithm for that kind.</source>
        <translation>图层“{name}”是 MAFS 样本或点样本。请使用适用于该类样本的算法。</translation>
    </message>
    <message>
        <source>The layer '{name}' is a MAFS sample, whose labels are corrected by a secondary sample. Run 'Estimate from MAFS sample'.</source>
        <translation>图层“{name}”是 MAFS 样本，其观测值要由二级样本校正。请运行“由 MAFS 样本估计”。</translation>
    </message>
    <message>
        <source>The layer '{name}' is a sample of points labelled by class. Run 'Assess accuracy', which gives each class's area.</source>
        <translation>图层“{name}”是按类别判读的点样本。请运行“精度评价”，它会给出各类别的面积。</translation>
    </message>
    <message>
        <source>The layer '{name}' is not the pieces from 'Draw MAFS sample', with the columns psu_id, stratum, area_ha, psu_prob and strat_ha. A secondary sample has an input of its own, and other samples go to 'Estimate area'.</source>
        <translation>图层“{name}”不是“抽取 MAFS 样本”生成的片块（应有 psu_id、stratum、area_ha、psu_prob 和 strat_ha 列）。二级样本有单独的输入项，其他样本请使用“估计面积”。</translation>
    </message>
    <message>
        <source>The layer '{name}', given as 'Counties', is the sample itself or one like it. Choose the counties to report on. For the region alone, run 'Estimate area'.</source>
        <translation>作为“县”给出的图层“{name}”是样本本身或类似的样本。请选择要报告结果的县。如只需全区的结果，请运行“估计面积”。</translation>
    </message>
    <message>
        <source>The layer '{value}' for '{label}' cannot be opened.</source>
        <translation>无法打开为“{label}”指定的图层“{value}”。</translation>
    </message>
    <message>
        <source>The layer is large, so the search worked on spread samples of its parcels. The figures here are over all of them.</source>
        <translation>图层较大，因此搜索是在均匀分布的地块样本上进行的。此处的数字针对全部地块。</translation>
    </message>
    <message>
        <source>The layer is large, so the search works on samples of its parcels.</source>
        <translation>图层较大，因此搜索在地块样本上进行。</translation>
    </message>
    <message>
        <source>The layer's filter uses '{name}', so units would vanish as they are labelled. Clear the filter.</source>
        <translation>图层的过滤条件用到了“{name}”，单元判读后会消失。请清除过滤条件。</translation>
    </message>
    <message>
        <source>The least prior must be above 0, and at most 0.5.</source>
        <translation>最小先验比例必须大于 0 且不超过 0.5。</translation>
    </message>
    <message>
        <source>The limit is met (1 or 0)</source>
        <translation>是否满足上限（1 或 0）</translation>
    </message>
    <message>
        <source>The limits are for {confidence:g}% confidence.</source>
        <translation>上下限对应 {confidence:g}% 置信水平。</translation>
    </message>
    <message>
        <source>The map '{map}' disagrees with the frame '{frame}' at {psu}: {detail}. Give the map and the classes that the frame was built from, or build the frame again.</source>
        <translation>地图“{map}”与抽样框“{frame}”在 {psu} 处不一致：{detail}。请给出构建抽样框时所用的地图和类别，或重新构建抽样框。</translation>
    </message>
    <message>
        <source>The map '{map}' has no data at {count:,} points of '{name}' ({rows}). Give the map that they were drawn on.</source>
        <translation>地图“{map}”在“{name}”的 {count:,} 个样点处没有数据（{rows}）。请给出抽取这些样点时所用的地图。</translation>
    </message>
    <message>
        <source>The map '{name}' cannot be read as a file. Save it as a GeoTIFF.</source>
        <translation>地图“{name}”无法作为文件读取。请另存为 GeoTIFF。</translation>
    </message>
    <message>
        <source>The map '{name}' has no band {band}.</source>
        <translation>地图“{name}”没有波段 {band}。</translation>
    </message>
    <message>
        <source>The map '{name}' has no class '{text}'. Its classes are: {names}.</source>
        <translation>地图“{name}”没有类别“{text}”。其类别为：{names}。</translation>
    </message>
    <message>
        <source>The map '{name}' has no class {missing}. The classes found are: {found}.</source>
        <translation>地图“{name}”中没有类别 {missing}。现有类别：{found}。</translation>
    </message>
    <message>
        <source>The map '{name}' has no data for {left:,.0f} ha of the boundary ({share:.1%}). That ground is not in the frame, and no estimate will include it.</source>
        <translation>边界内有 {left:,.0f} 公顷（{share:.1%}）在地图“{name}”上没有数据。这些土地不在抽样框内，任何估计值都不包含它们。</translation>
    </message>
    <message>
        <source>The map '{name}' has no data for {share:.1%} of the frame.</source>
        <translation>抽样框的 {share:.1%} 在地图“{name}”上没有数据。</translation>
    </message>
    <message>
        <source>The map '{name}' has no data for {share:.1%} of the frame. That ground is still in the estimates, which rest there on the sample and the planning map.</source>
        <translation>地图“{name}”在抽样框的 {share:.1%} 上没有数据。这部分地面仍计入估计值，依据的是样本和设计底图。</translation>
    </message>
    <message>
        <source>The map '{name}' has no regular grid of coordinates. Georeference or warp it.</source>
        <translation>地图“{name}”没有规则的坐标网格。请先进行地理配准或重投影。</translation>
    </message>
    <message>
        <source>The map '{name}' holds continuous values or more than {limit} classes. To make classes from an image, use 'Cluster imagery into strata'.</source>
        <translation>地图“{name}”含有连续值，或类别超过 {limit} 个。如需由影像生成类别，请使用“影像聚类分层”。</translation>
    </message>
    <message>
        <source>The map '{name}' holds continuous values, such as {value:g}, not classes. If they are the crop's cover of each pixel, say so under 'Map values'.</source>
        <translation>地图“{name}”含有连续值（如 {value:g}），而不是类别。如果它们是各像元的作物覆盖度，请在“地图像元值”中指明。</translation>
    </message>
    <message>
        <source>The map '{name}' holds nothing but nodata.</source>
        <translation>地图“{name}”全部为无数据值。</translation>
    </message>
    <message>
        <source>The map '{name}' holds the value {value:g}, outside the 0 to {full} of a cover. Declare it as nodata, or change 'Map values'.</source>
        <translation>地图“{name}”含有值 {value:g}，超出覆盖度 0 至 {full} 的范围。请将其设为无数据值，或更改“地图像元值”。</translation>
    </message>
    <message>
        <source>The map '{name}' is neither a raster nor polygons.</source>
        <translation>地图“{name}”既不是栅格也不是多边形。</translation>
    </message>
    <message>
        <source>The map '{name}' is not the same over the sample as over the frame: for {what}, the sample's weights give {found:,.0f} ha, and the frame has {total:,.0f} ha. A map that merely repeats the labels, or was corrected where they are, would bias the estimate. Give one that was made without them.</source>
        <translation>地图“{name}”在样本上与在抽样框上不一致：对于{what}，按样本权重得到 {found:,.0f} 公顷，而抽样框中为 {total:,.0f} 公顷。只是重复观测值或在样本处经过修改的地图会使估计值产生偏差。请提供与观测值无关的地图。</translation>
    </message>
    <message>
        <source>The map '{name}' is read as the crop's cover of each pixel.</source>
        <translation>地图“{name}”按各像元的作物覆盖度读取。</translation>
    </message>
    <message>
        <source>The map '{name}' repeats the labels of '{crop}' almost exactly. If they were read from it, or it was trained on them, the estimate only repeats that map and its error is far too small. Estimate without it, or with a map made without them.</source>
        <translation>地图“{name}”与“{crop}”的观测值几乎完全相同。如果观测值取自该图，或该图用这些观测值训练，估计值就只是重复该图，误差会被严重低估。请不用该图估计，或改用与观测值无关的地图。</translation>
    </message>
    <message>
        <source>The map '{name}' seems to show no other land: it has the crop or one class, and nodata.</source>
        <translation>地图“{name}”似乎没有标出其他土地：其中只有该作物或单一类别，以及无数据。</translation>
    </message>
    <message>
        <source>The map '{name}' shows none of the crops inside the frame '{frame}'. Check its codes, and both layers' CRSs.</source>
        <translation>地图“{name}”在抽样框“{frame}”内没有任何所列作物。请检查其代码和两个图层的坐标系。</translation>
    </message>
    <message>
        <source>The map '{name}' shows none of {crops} inside the frame.</source>
        <translation>地图“{name}”在抽样框内没有 {crops}。</translation>
    </message>
    <message>
        <source>The map '{name}' shows none of {crop} inside the frame.</source>
        <translation>地图“{name}”在抽样框内没有{crop}。</translation>
    </message>
    <message>
        <source>The map '{name}' was measured on the whole frame and on the sample. The labels correct its total, so its mistakes widen the interval but do not bias the estimate.</source>
        <translation>地图“{name}”在整个抽样框和样本上都作了量测。观测值校正其总量，因此其错误会加宽置信区间，但不会造成偏差。</translation>
    </message>
    <message>
        <source>The map is right</source>
        <translation>地图正确</translation>
    </message>
    <message>
        <source>The map is wrong</source>
        <translation>地图错误</translation>
    </message>
    <message>
        <source>The map that '{name}' was built from is not at hand, and had nodata in PSUs that hold {share:.1%} of the frame. There, this season's map is taken for whole PSUs, and helps less. Put the planning map back where it was for narrower intervals.</source>
        <translation>找不到建立“{name}”所用的地图，而该图在占抽样框 {share:.1%} 的 PSU 中含有无数据区。在这些地方，本季地图按整个 PSU 计算，作用较小。把设计底图放回原处可得到更窄的置信区间。</translation>
    </message>
    <message>
        <source>The map that the frame was built from has changed, and is not used.</source>
        <translation>建立抽样框所用的地图已改变，因此未使用。</translation>
    </message>
    <message>
        <source>The map to assess. It also gives the strata's sizes, if they are its classes.</source>
        <translation>要评价的地图。如果各层就是它的类别，各层规模也由它给出。</translation>
    </message>
    <message>
        <source>The map's codes for the crop, such as 1 or 12-14,20. Polygons may use names.</source>
        <translation>该作物在地图中的代码，如 1 或 12-14,20。多边形地图可以使用名称。</translation>
    </message>
    <message>
        <source>The map's coordinates lie outside its CRS. Check the CRS.</source>
        <translation>地图的坐标超出其坐标系的范围。请检查坐标系。</translation>
    </message>
    <message>
        <source>The map, and each crop's classes on it. Save the sample and the frame as GeoPackages.</source>
        <translation>地图，以及各作物在图上的类别。请把样本和抽样框保存为 GeoPackage。</translation>
    </message>
    <message>
        <source>The mean and spread of each band in each stratum.</source>
        <translation>各层中各波段的均值和离散程度。</translation>
    </message>
    <message>
        <source>The measurements follow the stations' old values closely. Set '{label}' for predictions that are more precise.</source>
        <translation>测量值与监测点的旧值密切相关。设置“{label}”可得到更精确的预测。</translation>
    </message>
    <message>
        <source>The measurements only repeat the old values. Check which fields are chosen.</source>
        <translation>测量值只是重复了旧值。请检查所选字段。</translation>
    </message>
    <message>
        <source>The measurements vary more than the variogram says. A variance of {noise} was taken as change that differs from parcel to parcel, and added to the errors. Without it the mean's standard error is {se}.</source>
        <translation>测量值的变异大于变异函数所示。已将 {noise} 的方差视为因地块而异的变化，并计入误差。不计此项时，均值的标准误为 {se}。</translation>
    </message>
    <message>
        <source>The measurements vary {factor:.3g} times as much as the variogram says.</source>
        <translation>测量值的变异是变异函数所示的 {factor:.3g} 倍。</translation>
    </message>
    <message>
        <source>The method '{method}' finds only {count} strata in the planning map.</source>
        <translation>方法“{method}”在设计底图上只能分出 {count} 个层。</translation>
    </message>
    <message>
        <source>The methods to try in stratified layouts.</source>
        <translation>分层布局中要试验的方法。</translation>
    </message>
    <message>
        <source>The middle county's error for {crop} against the sample's size (after Wang et al. 2002). The indirect estimate gives a county the shares of its strata, and the composite corrects that with its own units. On one map both look better than they will be, since the strata were made from that map.</source>
        <translation>{crop} 在中位县的误差随样本容量的变化（仿 Wang et al. 2002）。间接估计把各层的占比用于该县，组合估计再用该县自己的单元加以修正。只用一幅图时两者都显得比实际更好，因为分层就来自这幅图。</translation>
    </message>
    <message>
        <source>The model behind the composite and the intervals.</source>
        <translation>组合估计和置信区间所依据的模型。</translation>
    </message>
    <message>
        <source>The model, as a table of one row.</source>
        <translation>模型，以单行表的形式给出。</translation>
    </message>
    <message>
        <source>The most that the mean relative error, and the mean CV, may be.</source>
        <translation>平均相对误差（RE）和平均变异系数（CV）允许的最大值。</translation>
    </message>
    <message>
        <source>The net area takes off each county's share of thin features, and counts both errors.</source>
        <translation>净面积扣除了各县的细小地物占比，并计入两项误差。</translation>
    </message>
    <message>
        <source>The network beside the baselines.</source>
        <translation>本监测网与各对照方案的比较。</translation>
    </message>
    <message>
        <source>The network is tuned to the old values, so expect more error in the next survey.</source>
        <translation>监测网是针对历史值优化的，下次调查的误差预计会更大。</translation>
    </message>
    <message>
        <source>The network stops at {count:,} stations, because none of the parcels with the largest errors would lower the MSE. The exchange method can go further.</source>
        <translation>监测网止于 {count:,} 个监测点，因为误差最大的各地块都不能降低 MSE。交换法可以进一步改进。</translation>
    </message>
    <message>
        <source>The new number of PSUs, with those that the sample has. If empty, none is added.</source>
        <translation>新的 PSU 总数，包括样本中已有的。留空则不追加。</translation>
    </message>
    <message>
        <source>The new values.</source>
        <translation>新测得的值。</translation>
    </message>
    <message>
        <source>The nugget was raised to {nugget:.3g}, a thousandth of the partial sill. With less, kriging with a Gaussian model is unstable.</source>
        <translation>块金值已提高到 {nugget:.3g}，即偏基台值的千分之一。低于此值时，高斯模型的克里金插值不稳定。</translation>
    </message>
    <message>
        <source>The number of PSUs is at the floor set under 'Fewest PSUs'.</source>
        <translation>PSU 数已处于“最少 PSU 数”设定的下限。</translation>
    </message>
    <message>
        <source>The numbers that were typed in were held.</source>
        <translation>手动填写的数值保持固定。</translation>
    </message>
    <message>
        <source>The oldest go first, and every unit must be labelled again. 20 is usual. With 0 and no top-up, the new season keeps them all. If empty, the season goes on.</source>
        <translation>最早入样的先替换，所有单元都须重新观测。通常取 20。取 0 且不追加时，新一季保留全部 PSU。留空则仍是本季。</translation>
    </message>
    <message>
        <source>The other points are plans for the region alone.</source>
        <translation>其他各点是只针对区域的方案。</translation>
    </message>
    <message>
        <source>The others are left empty, not zero. Label them before estimating, or else choose to reweight.</source>
        <translation>其余单元留空，而不是记为零。请在估计前补充观测，或选择重新加权。</translation>
    </message>
    <message>
        <source>The others stand in for them, so the estimate is still for the whole frame.</source>
        <translation>其余单元代替了它们，因此估计值仍针对整个抽样框。</translation>
    </message>
    <message>
        <source>The output '{label}' would overwrite '{path}', which is also an input or another output. Choose another file.</source>
        <translation>输出“{label}”将覆盖“{path}”，而该文件也是输入或另一项输出。请另选文件。</translation>
    </message>
    <message>
        <source>The output file held other labels in '{field}' from an earlier run. They are replaced.</source>
        <translation>输出文件的“{field}”中存有先前运行得到的不同观测值，已被替换。</translation>
    </message>
    <message>
        <source>The parcels, each with its prediction, variance and interval.</source>
        <translation>各地块及其预测值、方差和置信区间。</translation>
    </message>
    <message>
        <source>The pieces of the drawn PSUs, by their share of '{field}'.</source>
        <translation>抽中 PSU 的各片块，按“{field}”的占比着色。</translation>
    </message>
    <message>
        <source>The pilot shows no error for '{field}', so it gives no size. Its labels may have been read from the planning map.</source>
        <translation>预调查显示“{field}”没有误差，因此无法得出样本容量。其观测值可能取自设计底图。</translation>
    </message>
    <message>
        <source>The pilot's SSUs were drawn systematically, so it would overstate what more of them gain.</source>
        <translation>预调查的 SSU 是系统等距抽取的，会高估增加 SSU 带来的增益。</translation>
    </message>
    <message>
        <source>The pixels of '{name}' are so alike that they make only {count} strata.</source>
        <translation>“{name}”的像元过于相似，只能分出 {count} 个层。</translation>
    </message>
    <message>
        <source>The plain interval misses too often for a rare crop, or with a good map.</source>
        <translation>对于稀少作物或很好的地图，普通区间漏掉真值的次数过多。</translation>
    </message>
    <message>
        <source>The plan aims a tenth below the target, since the crop will not lie just as mapped.</source>
        <translation>方案按比目标低一成来设计，因为作物不会完全按图上的位置分布。</translation>
    </message>
    <message>
        <source>The planning map shows {area} {unit}.</source>
        <translation>设计底图上的面积为 {area} {unit}。</translation>
    </message>
    <message>
        <source>The points are taken as drawn one by one, at random within each stratum.</source>
        <translation>样点按各层内逐个随机抽取处理。</translation>
    </message>
    <message>
        <source>The points of '{name}' need a column area_ha: the ground that each stands for.</source>
        <translation>“{name}”的点需要 area_ha 列，即每个点所代表的土地面积。</translation>
    </message>
    <message>
        <source>The points.</source>
        <translation>样点分布。</translation>
    </message>
    <message>
        <source>The polygons of '{name}' do not tell which SSUs have ground, because the map had nodata in them or the frame's CRS has changed. Give the map and the classes that the frame was built from.</source>
        <translation>无法由“{name}”的多边形判断哪些 SSU 含有土地，因为其中的地图存在无数据区，或抽样框的坐标系已改变。请给出构建抽样框时所用的地图和类别。</translation>
    </message>
    <message>
        <source>The polygons to report on, or a table of zone weights.</source>
        <translation>需要给出结果的多边形，或分区权重表。</translation>
    </message>
    <message>
        <source>The polygons to report on.</source>
        <translation>要发布结果的多边形。</translation>
    </message>
    <message>
        <source>The positions in '{name}' are not in decimal degrees, and were not checked.</source>
        <translation>“{name}”中的位置不是十进制度，未作检查。</translation>
    </message>
    <message>
        <source>The predictions.</source>
        <translation>预测值。</translation>
    </message>
    <message>
        <source>The prior of stratum {names} is outside 0 to 1 ({values}). A prior is the share of a stratum that you expect to be the crop: write 30% as 0.3.</source>
        <translation>第 {names} 层的先验比例超出 0 至 1 的范围（{values}）。先验比例是预期该作物在层中所占的比例：30% 应写作 0.3。</translation>
    </message>
    <message>
        <source>The published interval is too short for a rare class that the map omits.</source>
        <translation>对于地图漏分的稀有类别，文献中的区间过窄。</translation>
    </message>
    <message>
        <source>The raster '{name}' holds continuous values, not zones.</source>
        <translation>栅格“{name}”含有连续值，而不是分区。</translation>
    </message>
    <message>
        <source>The raster's band to read.</source>
        <translation>要读取的栅格波段。</translation>
    </message>
    <message>
        <source>The ratio of labelled to mapped area in the sample was then applied to the map's total (the ratio estimator).</source>
        <translation>再将样本中观测面积与图上面积之比乘以地图的总面积（比率估计量）。</translation>
    </message>
    <message>
        <source>The recommended size is at the end of the list. One beyond {size:,g} m may be better still.</source>
        <translation>推荐尺度位于列表的一端，{size:,g} m 之外的尺度可能更好。</translation>
    </message>
    <message>
        <source>The reference classes ({reference}) and the map's ({mapped}) have nothing in common. Use the same codes or names for both.</source>
        <translation>参考类别（{reference}）与地图类别（{mapped}）没有相同项。请对二者使用相同的代码或名称。</translation>
    </message>
    <message>
        <source>The region to survey, if it is less than the strata cover.</source>
        <translation>要调查的区域（当它小于各层的覆盖范围时）。</translation>
    </message>
    <message>
        <source>The region to survey. Without it, all the map's data.</source>
        <translation>要调查的区域。不指定时为地图的全部数据范围。</translation>
    </message>
    <message>
        <source>The region to survey. Without it, the frame covers all the map's data.</source>
        <translation>要调查的区域。不指定时，抽样框覆盖地图的全部数据范围。</translation>
    </message>
    <message>
        <source>The region was divided into primary sampling units (PSUs) of {size:,g} m, and the map '{name}' gave each its share of {crop}.</source>
        <translation>区域被划分为边长 {size:,g} 米的初级抽样单元（PSU），并由地图“{name}”得到每个单元中{crop}的占比。</translation>
    </message>
    <message>
        <source>The regression estimator needs the frame that the pilot was drawn from. Give it.</source>
        <translation>回归估计量需要抽取预调查样本时所用的抽样框，请给出。</translation>
    </message>
    <message>
        <source>The regression for '{field}' leaves out {column}: it is missing, or tells nothing in this sample.</source>
        <translation>“{field}”的回归未使用 {column}：该列缺失，或在此样本中不提供信息。</translation>
    </message>
    <message>
        <source>The regression's gain is measured on a second map, or on a pilot with its frame.</source>
        <translation>回归估计的增益在第二幅地图上度量，或用预调查样本及其抽样框度量。</translation>
    </message>
    <message>
        <source>The rest of each stratum stands in for them, which biases the estimate if they differ, and the interval does not allow for that.</source>
        <translation>它们由各层的其余部分代替。如果二者有差异，估计值就会有偏，而置信区间并未考虑这一点。</translation>
    </message>
    <message>
        <source>The rest of each stratum stands in for them, which biases the result if they differ.</source>
        <translation>它们由各层的其余部分代替。如果二者有差异，结果就会有偏。</translation>
    </message>
    <message>
        <source>The results say nothing new of that ground.</source>
        <translation>对于这些土地，结果不提供新的信息。</translation>
    </message>
    <message>
        <source>The rows of '{layer}' contradict each other on '{name}'. Samples from different draws cannot be estimated as one.</source>
        <translation>“{layer}”各行的“{name}”相互矛盾。不同批次抽取的样本不能合在一起估计。</translation>
    </message>
    <message>
        <source>The rows of '{table}' contradict each other on stratum {names}. Keep one row.</source>
        <translation>“{table}”中关于第 {names} 层的各行相互矛盾。请只保留一行。</translation>
    </message>
    <message>
        <source>The rows of the sample contradict each other on {subject}.</source>
        <translation>样本各行给出的{subject} 相互矛盾。</translation>
    </message>
    <message>
        <source>The same seed and inputs give the same result. If empty, one is picked and reported.</source>
        <translation>随机种子和输入相同，结果就相同。留空则自动选取并在结果中注明。</translation>
    </message>
    <message>
        <source>The sample '{name}' has no geometries, so its units cannot be placed. Join its labels to the drawn sample with 'Import labels', or name its county and zone fields under 'Advanced'.</source>
        <translation>样本“{name}”没有几何图形，无法确定各单元的位置。请用“导入观测值”将其观测值连接到抽取的样本，或在“高级参数”中指定其县字段和分区字段。</translation>
    </message>
    <message>
        <source>The sample '{name}' has {count:,} PSUs. Give a larger number to top it up, or the share to replace for a new season.</source>
        <translation>样本“{name}”有 {count:,} 个 PSU。请给出更大的数目以追加，或给出新一季要替换的比例。</translation>
    </message>
    <message>
        <source>The sample '{name}' is filtered or selected, so it may be partial. Its rows are taken as the whole sample of their strata, and strata without rows are left out. For the area in a part of the region, keep every row and set the labels outside it to zero.</source>
        <translation>样本“{name}”经过了过滤或选择，可能不完整。现有各行被视为所在层的全部样本，没有任何行的层不予计入。如需估计部分区域的面积，请保留所有行，并将该区域以外的观测值设为零。</translation>
    </message>
    <message>
        <source>The sample '{name}' is filtered or selected, so it may be partial. Its weights are used as they stand, so the hidden rows' ground is in no estimate and the error may be too small. Keep every row.</source>
        <translation>样本“{name}”经过筛选或选择，可能不完整。其权重按原值使用，因此被隐藏的行所代表的土地不计入任何估计值，误差也可能偏小。请保留所有行。</translation>
    </message>
    <message>
        <source>The sample '{name}' is filtered or selected, so the export may be partial. Import its labels into the whole sample.</source>
        <translation>样本“{name}”经过了过滤或选择，导出的内容可能不完整。请将其观测值导入完整的样本。</translation>
    </message>
    <message>
        <source>The sample '{name}' is filtered or selected, so the output may be partial.</source>
        <translation>样本“{name}”经过了过滤或选择，输出可能不完整。</translation>
    </message>
    <message>
        <source>The sample '{name}' is partial. Only a whole sample can be extended: remove the layer's filter or selection, and keep the rows of unlabelled units.</source>
        <translation>样本“{name}”不完整。只有完整的样本才能追加或轮换：请取消图层的过滤或选择，并保留未观测单元的行。</translation>
    </message>
    <message>
        <source>The sample '{name}' is partial: drawn units are missing from stratum {names}.</source>
        <translation>样本“{name}”不完整：第 {names} 层缺少已抽中的单元。</translation>
    </message>
    <message>
        <source>The sample '{name}' is partial: it has no unit from strata that hold {count:,.0f} of the frame's PSUs, and only stratum {names}. Remove the layer's filter or selection. Keep the rows of unlabelled units, with an empty label.</source>
        <translation>样本“{name}”不完整：只有第 {names} 层，其余各层（含抽样框中的 {count:,.0f} 个 PSU）没有任何单元。请取消图层的过滤或选择。未观测单元的行应保留，观测值留空。</translation>
    </message>
    <message>
        <source>The sample '{name}' is partial: it has {count:,} of the {drawn:,.0f} rows that were drawn. Check the layer's filter and selection.</source>
        <translation>样本“{name}”不完整：抽取了 {drawn:,.0f} 行，现只有 {count:,} 行。请检查图层的过滤和选择。</translation>
    </message>
    <message>
        <source>The sample '{name}' needs geometries or psu_id to be placed in the frame.</source>
        <translation>样本“{name}”需要几何图形或 psu_id，才能在抽样框中定位。</translation>
    </message>
    <message>
        <source>The sample '{sample}' cannot be extended from the frame '{frame}': {detail}. Give the frame as it was when the sample was drawn, or draw a new sample.</source>
        <translation>样本“{sample}”无法用抽样框“{frame}”追加或轮换：{detail}。请提供抽样时的抽样框，或重新抽样。</translation>
    </message>
    <message>
        <source>The sample covers much of its frame, so standard errors will leave out part of the dots' own error. Use many dots, or label the units whole.</source>
        <translation>样本覆盖了抽样框的很大部分，因此标准误会遗漏一部分格网点自身的误差。请多布设格网点，或观测整个单元。</translation>
    </message>
    <message>
        <source>The sample does not record its seed.</source>
        <translation>样本未记录其随机种子。</translation>
    </message>
    <message>
        <source>The sample gives the cultivated share of each county's whole ground.</source>
        <translation>样本给出各县全部土地中耕地的占比。</translation>
    </message>
    <message>
        <source>The sample gives the share of thin features, such as ditches and paths, in mapped cultivated land. The net area is the gross area less that share.</source>
        <translation>样本给出图上耕地中沟渠、小路等细小地物的占比。净面积为毛面积扣除该部分后的面积。</translation>
    </message>
    <message>
        <source>The sample gives {subject} as {count:g}, but holds {sampled} of them. It must be a whole number, and no fewer than were drawn.</source>
        <translation>样本给出的{subject} 为 {count:g}，但样本中含有 {sampled} 个。该数必须是整数，且不少于抽中的数量。</translation>
    </message>
    <message>
        <source>The sample gives {subject} outside 0 to 1.</source>
        <translation>样本中{subject} 超出 0 至 1 的范围。</translation>
    </message>
    <message>
        <source>The sample has no planning map of {crop}, so map_ha serves for it.</source>
        <translation>样本没有 {crop} 的设计底图，因此用 map_ha 代替。</translation>
    </message>
    <message>
        <source>The sample has no pop_psus, so it is taken as a simple random sample.</source>
        <translation>样本没有 pop_psus，因此视为简单随机样本。</translation>
    </message>
    <message>
        <source>The sample has no pop_psus, so it is taken as random, with the weights in 'weight'.</source>
        <translation>样本没有 pop_psus，因此视为随机样本，权重取自“weight”。</translation>
    </message>
    <message>
        <source>The sample has no population counts, so the standard error is that of PSUs drawn with replacement, which errs on the safe side.</source>
        <translation>样本没有总体单元数，因此标准误按有放回抽取 PSU 计算，结果偏保守。</translation>
    </message>
    <message>
        <source>The sample has no stratum '{name}'. Its strata are: {names}.</source>
        <translation>样本中没有层“{name}”。现有的层：{names}。</translation>
    </message>
    <message>
        <source>The sample has no units.</source>
        <translation>样本没有任何单元。</translation>
    </message>
    <message>
        <source>The sample has none either: find its units by psu_id.</source>
        <translation>样本同样没有几何图形：请按 psu_id 查找其单元。</translation>
    </message>
    <message>
        <source>The sample has strata but neither their sizes nor weights, so all its units count alike. That biases the estimates unless the strata were sampled in proportion.</source>
        <translation>样本有分层，但既没有各层规模也没有权重，因此所有单元等权计算。除非各层按比例抽样，否则估计值会有偏。</translation>
    </message>
    <message>
        <source>The sample has {count:,} units; Collect Earth Online's limit is {limit:,} plots. Export it in parts, with 'Selected features only'.</source>
        <translation>样本有 {count:,} 个单元，而 Collect Earth Online 的上限为 {limit:,} 个样地。请用“仅选中的要素”分批导出。</translation>
    </message>
    <message>
        <source>The sample has {count:,} units; a spreadsheet's limit is {limit:,}.</source>
        <translation>样本有 {count:,} 个单元，而电子表格的上限为 {limit:,}。</translation>
    </message>
    <message>
        <source>The sample is ready to be estimated.</source>
        <translation>样本已可用于估计。</translation>
    </message>
    <message>
        <source>The sample says nothing of it, so either fallback is an assumption.</source>
        <translation>样本不含该层的任何信息，因此两种替代办法都只是假设。</translation>
    </message>
    <message>
        <source>The sample shows no error for '{field}'. If the labels were read from the planning map, the estimate only repeats that map.</source>
        <translation>样本显示“{field}”没有误差。如果观测值取自设计底图，估计值就只是重复了该地图。</translation>
    </message>
    <message>
        <source>The sample size of each stratum was set by hand.</source>
        <translation>各层的样本容量为手动设定。</translation>
    </message>
    <message>
        <source>The sample takes {size:,} of the frame's {count:,} PSUs. Labelling all the ground may cost little more. Smaller PSUs would need less of it.</source>
        <translation>样本占用了抽样框 {count:,} 个 PSU 中的 {size:,} 个。观测全部地面的费用可能高不了多少。改用更小的 PSU 可减少需观测的地面。</translation>
    </message>
    <message>
        <source>The sample takes {size:,} of the map's {count:,} pixels. Labelling them all may cost little more.</source>
        <translation>样本占用了地图 {count:,} 个像元中的 {size:,} 个。全部判读的费用可能高不了多少。</translation>
    </message>
    <message>
        <source>The sample was drawn with the seed {seed:.0f}.</source>
        <translation>抽取样本所用的随机种子为 {seed:.0f}。</translation>
    </message>
    <message>
        <source>The sample was shared among the strata by their ground.</source>
        <translation>样本按各层的地面面积分配。</translation>
    </message>
    <message>
        <source>The sample was shared among the strata by their size and how fast they changed.</source>
        <translation>样本按各层的规模和变化速度分配。</translation>
    </message>
    <message>
        <source>The sample was shared among the strata by their size and variation.</source>
        <translation>样本按各层的规模和变异程度分配。</translation>
    </message>
    <message>
        <source>The sample was shared among the strata by their size, variation and cost.</source>
        <translation>样本按各层的规模、变异程度和费用分配。</translation>
    </message>
    <message>
        <source>The sample was shared among the strata by their size, with more where the map is mixed, and never few where it shows no crop, since new fields appear there.</source>
        <translation>样本按各层规模分配，图上地类混杂的层多分；图上没有作物的层也不会分得过少，因为新的田块会在那里出现。</translation>
    </message>
    <message>
        <source>The sample was shared among the strata by their size.</source>
        <translation>样本按各层规模分配。</translation>
    </message>
    <message>
        <source>The sample was shared equally among the strata.</source>
        <translation>样本在各层间等额分配。</translation>
    </message>
    <message>
        <source>The sample with its labels.</source>
        <translation>带有观测值的样本。</translation>
    </message>
    <message>
        <source>The sample's column for each label field, with commas between. If empty, obs_ha, or ref_class for a class; several fields keep their names.</source>
        <translation>各观测值字段在样本中对应的列，以英文逗号分隔。留空则使用 obs_ha，类别则使用 ref_class；有多个字段时沿用各自的名称。</translation>
    </message>
    <message>
        <source>The sample's county field needs '{label}' too.</source>
        <translation>使用样本的县字段时还需要“{label}”。</translation>
    </message>
    <message>
        <source>The sample's frame was not found, so the estimates rest on the labels alone. Give it as 'Frame': the planning map then narrows the intervals, and this season's map can be used.</source>
        <translation>未找到样本的抽样框，估计值只依据观测值。请在“抽样框”中提供：设计底图可以缩窄置信区间，本季地图也才能使用。</translation>
    </message>
    <message>
        <source>The sample's frame. It gives gross areas and zones, and lets the map sharpen the estimates.</source>
        <translation>样本的抽样框。它提供毛面积和分区，并使地图得以提高估计精度。</translation>
    </message>
    <message>
        <source>The sample's rows have changed. Close this panel, and open it again.</source>
        <translation>样本的行已改变。请关闭此面板后重新打开。</translation>
    </message>
    <message>
        <source>The sample's zone '{zone}' must match one of the weight fields ({fields}): by name, or as W1 matches 1.</source>
        <translation>样本的分区“{zone}”必须与某个权重字段（{fields}）对应：名称相同，或如 W1 对应 1。</translation>
    </message>
    <message>
        <source>The sample, and its labelled dots.</source>
        <translation>样本及其已判读的格网点。</translation>
    </message>
    <message>
        <source>The sample, and the table or layer with the labels.</source>
        <translation>样本，以及带有观测值的表格或图层。</translation>
    </message>
    <message>
        <source>The sample, that map, and each crop's classes on it.</source>
        <translation>样本、该地图，以及各作物在图上的类别。</translation>
    </message>
    <message>
        <source>The secondary sample covers its PSUs whole. Check the SSU size, in metres.</source>
        <translation>二级样本覆盖了整个 PSU。请检查 SSU 边长（单位为米）。</translation>
    </message>
    <message>
        <source>The secondary sample has {pairs:,} pairs of labels in {psus:,} PSUs, too few for a bias correction. It needs {least_pairs} pairs in {least_psus} PSUs. Label more, or leave the secondary sample out.</source>
        <translation>二级样本在 {psus:,} 个 PSU 中有 {pairs:,} 对观测值，不足以进行偏差校正。至少需要 {least_psus} 个 PSU 中的 {least_pairs} 对。请多观测一些，或不使用二级样本。</translation>
    </message>
    <message>
        <source>The secondary units of '{field}', and the fitted lines.</source>
        <translation>“{field}”的二级单元及拟合直线。</translation>
    </message>
    <message>
        <source>The secondary units, cut by stratum. It is written only if they are drawn.</source>
        <translation>按层切分的二级单元。仅在抽取二级单元时写出。</translation>
    </message>
    <message>
        <source>The seed must be zero or more, not {seed}.</source>
        <translation>随机种子不得小于零，不能是 {seed}。</translation>
    </message>
    <message>
        <source>The seed was {seed}. With the same inputs it draws the same sample.</source>
        <translation>随机种子为 {seed}。输入相同时将抽得相同的样本。</translation>
    </message>
    <message>
        <source>The seed was {seed}. With the same inputs it gives the same network and baselines.</source>
        <translation>随机种子为 {seed}。输入相同时将得到相同的监测网和对照方案。</translation>
    </message>
    <message>
        <source>The seed was {seed}. With the same inputs it gives the same results.</source>
        <translation>随机种子为 {seed}。输入相同时将得到相同的结果。</translation>
    </message>
    <message>
        <source>The semivariance between neighbours, in the value's unit squared. Empty: fitted.</source>
        <translation>紧邻两点间的半方差，单位为数值单位的平方。留空则拟合。</translation>
    </message>
    <message>
        <source>The semivariance does not level off within {cutoff:,.0f} m, as with a trend. Kriging still works, but the range and the sill mean little.</source>
        <translation>半方差在 {cutoff:,.0f} m 以内没有趋于平稳，可能存在趋势。克里金插值仍然可用，但变程和基台值意义不大。</translation>
    </message>
    <message>
        <source>The semivariance is half the mean squared difference between the values of two places, by their distance on the ground. The model is taken to hold in every direction.</source>
        <translation>半方差是两处数值之差的平方的均值的一半，按两处的实地距离分组计算。假定模型在各个方向上都成立。</translation>
    </message>
    <message>
        <source>The shape of the variogram. 'Automatic' leaves the choice to the fit.</source>
        <translation>变异函数的形状。选“自动”则由拟合结果决定。</translation>
    </message>
    <message>
        <source>The share of thin features must lie between 0 and 1, and its error not below 0.</source>
        <translation>细小地物占比必须在 0 至 1 之间，其误差不得小于 0。</translation>
    </message>
    <message>
        <source>The shares of the PSUs to draw, such as 1,2,4. If empty, 0.5 to 3.5, or more where the frame is too small for those.</source>
        <translation>要抽取的 PSU 所占的比例，如 1,2,4。留空则取 0.5 至 3.5；抽样框过小时取更大的值。</translation>
    </message>
    <message>
        <source>The side of a primary sampling unit. A hexagon gets the area of that square.</source>
        <translation>初级抽样单元的边长。六边形的面积与该正方形相同。</translation>
    </message>
    <message>
        <source>The side of a secondary unit.</source>
        <translation>二级单元的边长。</translation>
    </message>
    <message>
        <source>The side of a secondary unit; it must divide the PSU size. 0 means no SSUs.</source>
        <translation>二级抽样单元的边长，须能整除 PSU 边长。0 表示不设 SSU。</translation>
    </message>
    <message>
        <source>The side of the grid's cells, with no frame.</source>
        <translation>未指定抽样框时网格的边长。</translation>
    </message>
    <message>
        <source>The sides of the cells to compare, such as 500,1000.</source>
        <translation>要比较的网格边长，如 500,1000。</translation>
    </message>
    <message>
        <source>The size by Wang et al. (2019)</source>
        <translation>按 Wang et al. (2019) 计算的样本容量</translation>
    </message>
    <message>
        <source>The standard error comes from {count:,} bootstrap replicates of whole PSUs (Rao-Wu), in each of which the estimate was made afresh. The interval uses Student's t with {freedom:,} degrees of freedom, and reaches further on the side to which the estimate is skewed.</source>
        <translation>标准误来自以整个 PSU 为单位的 {count:,} 次自助法重抽样（Rao-Wu），每次都重新计算估计值。置信区间采用自由度为 {freedom:,} 的 t 分布，并在估计值偏斜的一侧延伸得更远。</translation>
    </message>
    <message>
        <source>The standard error counts the variation between PSUs, and within them where only some SSUs were drawn.</source>
        <translation>标准误计入了 PSU 之间的变异；只抽取部分 SSU 时，也计入 PSU 内部的变异。</translation>
    </message>
    <message>
        <source>The standard error is {error}, from {points:,} points in {strata} strata.</source>
        <translation>标准误为 {error}，依据 {strata} 个层中的 {points:,} 个样点。</translation>
    </message>
    <message>
        <source>The standard error of each crop's direct estimate in a county, as a share of its area there. The sample grows to meet it, and the run names the counties that cannot.</source>
        <translation>各作物在一个县的直接估计的标准误占其面积的比例。样本会扩大以达到该目标，达不到的县会在运行时列出。</translation>
    </message>
    <message>
        <source>The standard errors come from a fitted correlogram.</source>
        <translation>标准误由拟合的相关图得出。</translation>
    </message>
    <message>
        <source>The stations and MSE of each grid tried.</source>
        <translation>所试验的各网格的监测点数和 MSE。</translation>
    </message>
    <message>
        <source>The stations of '{stations}' do not overlap '{parcels}': the nearest is {km:,.1f} km away. Check the layers and their CRSs.</source>
        <translation>“{stations}”的监测点与“{parcels}”不重叠，最近的也相距 {km:,.1f} km。请检查图层及其坐标系。</translation>
    </message>
    <message>
        <source>The stations say little of the variation between neighbours. A variance of {noise} was added to the errors for that.</source>
        <translation>监测点难以反映相邻地块间的差异，因此在误差中加入了方差 {noise}。</translation>
    </message>
    <message>
        <source>The stations, and their Thiessen cells by MSE.</source>
        <translation>监测点及其按 MSE 着色的泰森多边形。</translation>
    </message>
    <message>
        <source>The stations, the parcels, and if you have it the network's variogram.</source>
        <translation>监测点、地块；如有，还有监测网的变异函数。</translation>
    </message>
    <message>
        <source>The strata and allocations serve all the crops, but the errors are those of {crop} alone. 'Work out sample size' gives every crop's.</source>
        <translation>分层和分配兼顾所有作物，但误差只是 {crop} 的。“计算样本容量”会给出每种作物的误差。</translation>
    </message>
    <message>
        <source>The strata are not the map's classes (Stehman 2014), so the mapped areas are estimates too.</source>
        <translation>各层不是地图的类别（Stehman，2014），因此图上面积也是估计值。</translation>
    </message>
    <message>
        <source>The strata are the map's classes (Olofsson et al. 2014).</source>
        <translation>各层即地图的类别（Olofsson 等，2014）。</translation>
    </message>
    <message>
        <source>The strata are written as a GeoTIFF. End the file's name in .tif.</source>
        <translation>分层结果以 GeoTIFF 写出，文件名请以 .tif 结尾。</translation>
    </message>
    <message>
        <source>The strata come from the planning map, and the variances from a second source taken as true. The sizes hold if the surveyed season differs no more from the planning map.</source>
        <translation>分层依据设计底图，方差取自被当作真值的第二个来源。只要调查季与设计底图的差异不比它更大，这些样本容量就成立。</translation>
    </message>
    <message>
        <source>The strata of '{name}' ({names}) do not add up to the map that it was drawn from. Remove the layer's filter or selection, and keep its stratum column.</source>
        <translation>“{name}”的各层（{names}）合起来不等于抽样所用的整幅地图。请取消图层的过滤或选择，并保留其 stratum 列。</translation>
    </message>
    <message>
        <source>The strata of the stratified baseline. If empty, four equal intervals of value.</source>
        <translation>分层对照方案所用的层。留空则将数值等间距分为四级。</translation>
    </message>
    <message>
        <source>The strata {names} are merged into each other. Leave merge_to empty for the one that stays.</source>
        <translation>第 {names} 层被相互合并。要保留的那一层，其 merge_to 请留空。</translation>
    </message>
    <message>
        <source>The strata's figures come from the sample alone, without the map. They need not add up to the estimate above.</source>
        <translation>各层的数字仅由样本得出，未利用地图，其合计不一定等于上述估计值。</translation>
    </message>
    <message>
        <source>The strata's sizes are unknown. Give them in '{table}', or give the points a weight field. If the strata are the map's classes, the map will do.</source>
        <translation>各层的规模未知。请在“{table}”中给出，或为样点指定权重字段。如果各层就是地图的类别，给出地图即可。</translation>
    </message>
    <message>
        <source>The strata's sizes may be areas rather than pixel counts, so there is no finite population correction. If they are counts, name their column 'pixels'.</source>
        <translation>各层的规模可能是面积而非像元数，因此未作有限总体校正。如果是像元数，请将该列命名为“pixels”。</translation>
    </message>
    <message>
        <source>The strata.</source>
        <translation>各层的分布。</translation>
    </message>
    <message>
        <source>The stratifier repeats the crop's own map, so the costs are lower bounds.</source>
        <translation>分层标志与作物地图本身相同，因此费用只是下限。</translation>
    </message>
    <message>
        <source>The style '{path}' may be someone's own, and is kept. Delete it before the next run to get the plugin's.</source>
        <translation>样式“{path}”可能是用户自定义的，已予保留。如需使用插件的样式，请在下次运行前将其删除。</translation>
    </message>
    <message>
        <source>The sum was then corrected for how far the sample's ground and mapped areas differ from the frame's known totals (the regression estimator). A poor map widens the interval, but its mistakes do not carry into the estimate.</source>
        <translation>再根据样本的土地面积、图上面积与抽样框已知总值的差异，对总和加以校正（回归估计量）。地图质量差会使置信区间变宽，但其错误不会带入估计值。</translation>
    </message>
    <message>
        <source>The survey cannot tell whether it changed since last season.</source>
        <translation>本次调查无法判断其较上一季是否有变化。</translation>
    </message>
    <message>
        <source>The survey's name, for the project and the field sheets.</source>
        <translation>调查的名称，用于工程和外业调查表。</translation>
    </message>
    <message>
        <source>The survey's name, for the report.</source>
        <translation>调查的名称，用于报告。</translation>
    </message>
    <message>
        <source>The surveys of each design. With 1,000, errors are known to about 2.5%.</source>
        <translation>每种设计模拟调查的次数。重复 1,000 次时，所得误差的相对精度约为 2.5%。</translation>
    </message>
    <message>
        <source>The synthetic county truly has {area:,.0f} ha of {crop} (class {code}).</source>
        <translation>模拟县中{crop}（类别 {code}）的真实面积为 {area:,.0f} 公顷。</translation>
    </message>
    <message>
        <source>The systematic step falls in with the order of the frame, such as the length of its rows. On the frame's own areas the error is {factor:.1f} times what will be reported, so the interval will miss too often. Choose the spatially balanced selection, or another size.</source>
        <translation>系统抽样的间距与抽样框的排列规律（如每行的长度）重合。按抽样框自身的面积计算，实际误差是将要报告的误差的 {factor:.1f} 倍，置信区间会过于频繁地漏掉真值。请选择空间均衡抽选，或改变样本容量。</translation>
    </message>
    <message>
        <source>The table '{name}' cannot be read: {reason}</source>
        <translation>无法读取表“{name}”：{reason}</translation>
    </message>
    <message>
        <source>The table '{name}' has {size:,} bytes; the limit is {limit:,}. Save it as a GeoPackage.</source>
        <translation>表“{name}”有 {size:,} 字节，上限为 {limit:,}。请另存为 GeoPackage。</translation>
    </message>
    <message>
        <source>The table '{name}' is filtered or selected. Strata that it hides are in no estimate.</source>
        <translation>表“{name}”经过筛选或选择。被隐藏的层不计入任何估计值。</translation>
    </message>
    <message>
        <source>The table '{table}' names stratum {names}, which '{map}' lacks. Its strata are: {found}.</source>
        <translation>表“{table}”中有第 {names} 层，但“{map}”中没有。该地图的层为：{found}。</translation>
    </message>
    <message>
        <source>The table is a plot file of Collect Earth Online.</source>
        <translation>该表是 Collect Earth Online 的样地文件。</translation>
    </message>
    <message>
        <source>The table is a sample file of Collect Earth Online.</source>
        <translation>该表是 Collect Earth Online 的样点文件。</translation>
    </message>
    <message>
        <source>The table or layer that came back.</source>
        <translation>收回的表或图层。</translation>
    </message>
    <message>
        <source>The table that 'Fit variogram' wrote.</source>
        <translation>“拟合变异函数”输出的表。</translation>
    </message>
    <message>
        <source>The table's unit ids. If empty, unit_id or plotid.</source>
        <translation>表中的单元编号。留空则使用 unit_id 或 plotid。</translation>
    </message>
    <message>
        <source>The target CV is not planned for where {crop} covers under {share:.1%} of a county:</source>
        <translation>{crop} 占县面积不足 {share:.1%} 的县不按目标变异系数设计：</translation>
    </message>
    <message>
        <source>The target error must be above zero.</source>
        <translation>目标误差必须大于零。</translation>
    </message>
    <message>
        <source>The three steps are those of Tang et al. (2012). First, the parcels on or within {radius:g} m of the centres of a square grid became stations. Second, the nearest parcel within {gap:g} m of each empty centre was offered, and added if it lowered the MSE, the best first. Third, the parcel with the largest error in the worst Thiessen cell was added if it lowered the MSE, and otherwise the next cell was tried.</source>
        <translation>三个步骤依据 Tang 等（2012）。第一步，将位于正方形网格中心或距其 {radius:g} m 以内的地块设为监测点。第二步，以距各空网格中心 {gap:g} m 以内的最近地块为候选，能降低 MSE 的即予加入，效果最好的优先。第三步，在最差的泰森多边形中取误差最大的地块，能降低 MSE 即予加入，否则尝试下一个多边形。</translation>
    </message>
    <message>
        <source>The truth holds none of the crop in the frame, so there is no error to compare.</source>
        <translation>真值在抽样框内没有该作物，因此没有可比较的误差。</translation>
    </message>
    <message>
        <source>The two interpreters agree in {agreed:,} of {pairs:,} units ({share}). Kappa is {kappa}.</source>
        <translation>两位判读员在 {pairs:,} 个单元中有 {agreed:,} 个一致（{share}）。Kappa 系数为 {kappa}。</translation>
    </message>
    <message>
        <source>The unit could not be read from '{name}'. The file may be locked or moved.</source>
        <translation>无法从“{name}”读取该单元。文件可能被锁定或已被移动。</translation>
    </message>
    <message>
        <source>The unit gets no label, never a zero.</source>
        <translation>该单元不记观测值，绝不记为零。</translation>
    </message>
    <message>
        <source>The unit has no label until you come back.</source>
        <translation>在您回来确认之前，该单元没有观测值。</translation>
    </message>
    <message>
        <source>The unit is all one thing (W)</source>
        <translation>整个单元属于同一地类 (W)</translation>
    </message>
    <message>
        <source>The unit of areas in the report. Layers and numeric outputs are always in hectares.</source>
        <translation>报告中面积的单位。图层和数值输出始终以公顷为单位。</translation>
    </message>
    <message>
        <source>The units cover {area} {unit}, which is {share:.2%} of the frame's {ground} {unit}.</source>
        <translation>这些单元共 {area} {unit}，占抽样框 {ground} {unit}的 {share:.2%}。</translation>
    </message>
    <message>
        <source>The units have no area and '{field}' is not within 0 to 1, so its mean is estimated, not an area. If it is in per cent, set 'Unit of the labels'.</source>
        <translation>各单元没有面积，且“{field}”不在 0 至 1 之间，因此估计的是其均值而不是面积。如果它是百分数，请设置“观测值单位”。</translation>
    </message>
    <message>
        <source>The units of '{name}' have no area_ha, so their crops cannot be shared among counties by ground. Run 'Estimate by county'.</source>
        <translation>“{name}”的单元没有 area_ha，其作物无法按地面面积分到各县。请运行“分县估计”。</translation>
    </message>
    <message>
        <source>The units of '{name}' were drawn in PSUs, and not as single points, so these errors would be wrong. Use 'Estimate area' or 'Estimate from MAFS sample'.</source>
        <translation>“{name}”的单元是按 PSU 抽取的，而不是逐点抽取的，因此这里算出的误差会是错误的。请使用“估计面积”或“由 MAFS 样本估计”。</translation>
    </message>
    <message>
        <source>The units that each row stands for, in a sample without population counts. If empty, 'weight'.</source>
        <translation>样本没有总体单元数时，每行所代表的单元数。留空则使用“weight”。</translation>
    </message>
    <message>
        <source>The units that stay and the new ones, with their weights.</source>
        <translation>保留的单元和新单元，以及它们的权重。</translation>
    </message>
    <message>
        <source>The units that the dots were laid on.</source>
        <translation>布设了格网点的单元。</translation>
    </message>
    <message>
        <source>The units to label, with the design in their columns. Labels go in obs_ha.</source>
        <translation>待观测的单元，各列中记有抽样设计。观测值填入 obs_ha。</translation>
    </message>
    <message>
        <source>The units to label.</source>
        <translation>待观测的单元。</translation>
    </message>
    <message>
        <source>The units to stratify.</source>
        <translation>要分层的单元。</translation>
    </message>
    <message>
        <source>The units' counties are not given, so the intervals rest on the model's prior alone.</source>
        <translation>未给出各单元所属的县，因此置信区间仅依据模型的先验。</translation>
    </message>
    <message>
        <source>The units' gross areas are unknown. Give '{label}'.</source>
        <translation>各单元的毛面积未知。请给出“{label}”。</translation>
    </message>
    <message>
        <source>The values are constant, so they have no variogram.</source>
        <translation>这些值为常数，没有变异函数。</translation>
    </message>
    <message>
        <source>The values are skewed (skewness {skewness:.1f}), so a few extremes weigh heavily and the intervals of single parcels are rough. Check them for mistakes and for codes such as -9999, or work with their logarithm.</source>
        <translation>数值呈偏态（偏度 {skewness:.1f}），少数极值影响很大，单个地块的置信区间较为粗略。请检查有无错误和 -9999 之类的代码，或改用其对数。</translation>
    </message>
    <message>
        <source>The variances are estimated from the pilot sample, and the sizes allow for that estimate's degrees of freedom. They hold for the pilot's frame and strata. Where the map is wrong in only a few places, a pilot can miss them and give too small a size.</source>
        <translation>方差由预调查样本估计，样本容量已考虑该估计的自由度，适用于预调查的抽样框和分层。如果地图只在少数地方有误，预调查可能漏掉这些地方，使算出的样本容量偏小。</translation>
    </message>
    <message>
        <source>The variances are those of the planning map, taken as true.</source>
        <translation>方差取自设计底图，并将其当作真值。</translation>
    </message>
    <message>
        <source>The variogram is almost all nugget: neighbours are hardly more alike than distant places, so kriging gives little more than the mean.</source>
        <translation>变异函数几乎是纯块金效应：邻近点并不比远处的点更相似，克里金插值的结果与均值相差无几。</translation>
    </message>
    <message>
        <source>The variogram used, to krige with later.</source>
        <translation>所用的变异函数，供以后克里金插值使用。</translation>
    </message>
    <message>
        <source>The variogram was fitted to only {count} stations, so it is unsure. Give the variogram of the last full survey if there is one.</source>
        <translation>变异函数只由 {count} 个监测点拟合，不够可靠。如有上次全面调查的变异函数，请提供。</translation>
    </message>
    <message>
        <source>The ways to draw SSUs that are tried.</source>
        <translation>要试验的 SSU 抽取方式。</translation>
    </message>
    <message>
        <source>The whole sample, and the frame that it was drawn from.</source>
        <translation>完整的样本，以及抽取它所用的抽样框。</translation>
    </message>
    <message>
        <source>The whole sample, with its column unit_id.</source>
        <translation>带有 unit_id 列的完整样本。</translation>
    </message>
    <message>
        <source>The work on the Dask cluster at '{address}' failed: {reason}.</source>
        <translation>“{address}”处 Dask 集群上的计算失败：{reason}。</translation>
    </message>
    <message>
        <source>The z-score of Moran's I, by cell size.</source>
        <translation>各格网尺度下 Moran's I 的 z 值。</translation>
    </message>
    <message>
        <source>The zones account for {q:.0%} of the variance among the sample units (q = {q:.3f}).</source>
        <translation>分区解释了样本单元间方差的 {q:.0%}（q = {q:.3f}）。</translation>
    </message>
    <message>
        <source>The zones to make where none are given.</source>
        <translation>未给出分区时要生成的分区。</translation>
    </message>
    <message>
        <source>The zoning's q statistic</source>
        <translation>分区的 q 统计量</translation>
    </message>
    <message>
        <source>The {column} of '{sample}' and of the frame '{frame}' are not from the same map: {detail}. The estimate would be biased. Restore {column} as it was drawn, give the sample's own frame, or give no frame.</source>
        <translation>“{sample}”与抽样框“{frame}”的 {column} 不是来自同一幅地图：{detail}。估计值会有偏差。请把 {column} 恢复为抽样时的值、提供该样本自己的抽样框，或不提供抽样框。</translation>
    </message>
    <message>
        <source>The {column} of '{sample}' and of the frame '{frame}' may be from different maps: {detail}. If so, the estimate is biased by far more than its error.</source>
        <translation>“{sample}”与抽样框“{frame}”的 {column} 可能来自不同的地图：{detail}。若如此，估计值的偏差会远大于其误差。</translation>
    </message>
    <message>
        <source>The {unit} size must be above zero.</source>
        <translation>{unit} 尺度必须大于零。</translation>
    </message>
    <message>
        <source>Their area (ha)</source>
        <translation>各层总面积（公顷）</translation>
    </message>
    <message>
        <source>Their areas, with the columns prior and merge_to for you to edit.</source>
        <translation>各层的面积，附有可供编辑的 prior 和 merge_to 列。</translation>
    </message>
    <message>
        <source>Their cultivated hectares</source>
        <translation>其耕地公顷数</translation>
    </message>
    <message>
        <source>Their dates must differ, be written year first, as in 2024-05-31, and have a time zone in all rows or none.</source>
        <translation>其日期必须互不相同，以年份开头（如 2024-05-31），且所有行要么都带时区，要么都不带。</translation>
    </message>
    <message>
        <source>Their formula for the SSUs in each PSU gives {ssus}.</source>
        <translation>按其公式，每个 PSU 的 SSU 数为 {ssus}。</translation>
    </message>
    <message>
        <source>Their hectares at the earlier date</source>
        <translation>其前期公顷数</translation>
    </message>
    <message>
        <source>Their means in the counties</source>
        <translation>协变量在各县的均值</translation>
    </message>
    <message>
        <source>Their standard errors.</source>
        <translation>预测值的标准误。</translation>
    </message>
    <message>
        <source>Their sum is the estimate (the expansion estimator).</source>
        <translation>其总和即为估计值（简单外推估计量）。</translation>
    </message>
    <message>
        <source>There are fewer strata than asked for: {made}, not {asked}. The field '{field}' has {distinct:,} distinct values, and this method finds no more groups in them.</source>
        <translation>层数少于要求：只有 {made} 层，而不是 {asked} 层。字段“{field}”有 {distinct:,} 个不同的值，此方法无法从中分出更多的组。</translation>
    </message>
    <message>
        <source>There are too few parcels for a network: {parcels:,} usable, of which {free:,} can take a new station and {existing:,} have one.</source>
        <translation>地块过少，无法构成监测网：可用地块 {parcels:,} 个，其中 {free:,} 个可设新监测点，{existing:,} 个已有监测点。</translation>
    </message>
    <message>
        <source>There is no map, because the sample is a table without geometry.</source>
        <translation>样本是不含几何图形的表，因此没有地图。</translation>
    </message>
    <message>
        <source>There is no unit to label or settle.</source>
        <translation>没有需要判读或裁定的单元。</translation>
    </message>
    <message>
        <source>There is no unit {name} to label here.</source>
        <translation>这里没有需要判读的单元 {name}。</translation>
    </message>
    <message>
        <source>There is none of the crop '{name}' to plan on, so it has no relative error.</source>
        <translation>没有可据以设计的作物“{name}”，因此它没有相对误差。</translation>
    </message>
    <message>
        <source>There is nothing to redo.</source>
        <translation>没有可重做的操作。</translation>
    </message>
    <message>
        <source>There is nothing to undo.</source>
        <translation>没有可撤销的操作。</translation>
    </message>
    <message>
        <source>There must be one value for each unit of the design.</source>
        <translation>设计中的每个单元必须各有一个值。</translation>
    </message>
    <message>
        <source>These are the designs nearest the recommended one. The output table has all {count:,}.</source>
        <translation>以下是与推荐设计最接近的设计。输出表中有全部 {count:,} 种。</translation>
    </message>
    <message>
        <source>These are the first {shown:,} of {count:,} rows.</source>
        <translation>共 {count:,} 行，此处为前 {shown:,} 行。</translation>
    </message>
    <message>
        <source>These classes in '{field}' count as none of the crop: {names}. Check them for slips of spelling.</source>
        <translation>“{field}”中的以下类别不计为该作物：{names}。请检查有无错别字。</translation>
    </message>
    <message>
        <source>These columns stay with last season: {names}.</source>
        <translation>这些列留在上一季：{names}。</translation>
    </message>
    <message>
        <source>These counties count as reliable by their CV alone, but the sample says little about them, and their intervals may be too short: {counties}. Set 'Method' to 'Spatial composite' for safer intervals and flags.</source>
        <translation>这些县仅按变异系数算作可靠，但样本对它们提供的信息很少，置信区间可能过窄：{counties}。把“方法”设为“空间组合估计”可得到更稳妥的区间和标记。</translation>
    </message>
    <message>
        <source>These counties hold fewer than {count} PSUs, so they get all that they have: {names}. Smaller PSUs would give them more.</source>
        <translation>这些县的 PSU 不足 {count} 个，因此全部入样：{names}。改用更小的 PSU 可使它们得到更多。</translation>
    </message>
    <message>
        <source>These counties lie outside the frame: {names}.</source>
        <translation>这些县位于抽样框之外：{names}。</translation>
    </message>
    <message>
        <source>These crops of the sample were not labelled: {names}.</source>
        <translation>样本中的这些作物没有得到观测值：{names}。</translation>
    </message>
    <message>
        <source>These designs gave no estimate in some surveys, mostly because a small sample met none of the crop: {names}.</source>
        <translation>以下设计在部分调查中未能给出估计值，多因样本过小而未抽到该作物：{names}。</translation>
    </message>
    <message>
        <source>These errors rest on the variogram, not on a random sample. They cannot show a change that passed between the stations, nor land that was treated differently because it has a station.</source>
        <translation>这些误差依据的是变异函数，而不是随机样本。它们无法反映发生在监测点之间的变化，也无法反映因设有监测点而受到不同对待的土地。</translation>
    </message>
    <message>
        <source>These options make {count:,} designs, and the limit is {limit:,}. Tick fewer.</source>
        <translation>这些选项组合出 {count:,} 种设计，上限为 {limit:,}。请少勾选一些。</translation>
    </message>
    <message>
        <source>These sizes hold if the crop lies as the map shows it. Take them as a lower bound: a map hides the variation where it is wrong or out of date. Give a second map or a pilot sample.</source>
        <translation>只有作物分布与地图一致时，这些样本容量才成立。请将其视为下限：地图有误或过时之处的变异无法从图上看出。请给出第二幅地图或预调查样本。</translation>
    </message>
    <message>
        <source>These sizes would make about {count:,.0f} cells, and the limit is {limit:,}. The {unit} size is {size:g} m: sizes are in metres, not kilometres or degrees.</source>
        <translation>按这些尺度将生成约 {count:,.0f} 个网格，而上限为 {limit:,} 个。{unit} 尺度为 {size:g} m：尺度的单位是米，而非千米或度。</translation>
    </message>
    <message>
        <source>These sizes would make {count:,} cells, and the limit is {limit:,}. Leave out the smallest. Sizes are in metres.</source>
        <translation>这些尺度将产生 {count:,} 个网格，上限为 {limit:,}。请去掉最小的尺度。尺度以米为单位。</translation>
    </message>
    <message>
        <source>These stay where they are, each for the parcel that it lies in.</source>
        <translation>这些点保持原位，各自代表其所在的地块。</translation>
    </message>
    <message>
        <source>These units have a negative label: {ids}. Leave a missing label empty.</source>
        <translation>以下单元的观测值为负：{ids}。缺失的观测值请留空。</translation>
    </message>
    <message>
        <source>These zones have no sample, and are predicted from the rest of the region: {zones}.</source>
        <translation>以下分区没有样本，由区域的其余部分预测：{zones}。</translation>
    </message>
    <message>
        <source>They are far from the region that this CRS is made for.</source>
        <translation>它们远离此坐标系的适用区域。</translation>
    </message>
    <message>
        <source>They are for the expansion estimator.</source>
        <translation>它们针对简单外推估计量。</translation>
    </message>
    <message>
        <source>They are for the regression estimator: give 'Estimate area' the frame.</source>
        <translation>它们针对回归估计量：请在“估计面积”中给出抽样框。</translation>
    </message>
    <message>
        <source>They are left out.</source>
        <translation>已将其略去。</translation>
    </message>
    <message>
        <source>They are made on the planning map's share of the crop.</source>
        <translation>按设计底图上的作物占比分层。</translation>
    </message>
    <message>
        <source>They carry {share:.1%} of the weight. Labelled units stand in for them, which biases the estimate if they differ, and the interval does not allow for that.</source>
        <translation>它们占总权重的 {share:.1%}，现由已观测单元代替。如果二者有差异，估计值就会有偏，而置信区间并未考虑这一点。</translation>
    </message>
    <message>
        <source>They count as zero, as in Wang et al. (2019). This makes errors larger.</source>
        <translation>它们按零计，与 Wang 等（2019）相同。这会增大误差。</translation>
    </message>
    <message>
        <source>They cover {area} {unit}, and come from {bands} bands of '{name}'.</source>
        <translation>共覆盖 {area} {unit}，由“{name}”的 {bands} 个波段得出。</translation>
    </message>
    <message>
        <source>They hold {pieces:,} pieces to label, which cover {area} {unit}, or {share} of the frame's {count:,} PSUs by area.</source>
        <translation>其中有 {pieces:,} 个待观测片块，共 {area} {unit}，按面积计占抽样框 {count:,} 个 PSU 的 {share}。</translation>
    </message>
    <message>
        <source>They join each stratum's Wilson score limits, which allow for a class that a large stratum holds but its points missed.</source>
        <translation>它们由各层的 Wilson 得分界限合成，考虑了较大的层中存在某类别而样点未能抽到的情形。</translation>
    </message>
    <message>
        <source>They look like degrees, but this CRS is in metres or feet.</source>
        <translation>它们看起来以度为单位，但此坐标系的单位是米或英尺。</translation>
    </message>
    <message>
        <source>They seem to be of another sample. If only their positions are wrong, remove those.</source>
        <translation>它们似乎属于另一个样本。如果只是位置有误，请删除位置信息。</translation>
    </message>
    <message>
        <source>They use the normal approximation, which is too short for rare classes.</source>
        <translation>它们采用正态近似，对稀有类别而言区间过窄。</translation>
    </message>
    <message>
        <source>Thiessen polygons</source>
        <translation>泰森多边形</translation>
    </message>
    <message>
        <source>This allocation needs 'Draw sample', with the frame's areas and its fields of earlier change.</source>
        <translation>此分配方式需使用“抽取样本”，并提供抽样框的面积及其前期变化字段。</translation>
    </message>
    <message>
        <source>This allocation trusts the variances in '{field}'. Where an old map shows no crop it draws few PSUs, and intervals can then miss more often than they say.</source>
        <translation>此分配方式依赖“{field}”的方差。在旧地图上没有作物的地方只会抽取很少的 PSU，置信区间漏掉真值的频率可能高于标称值。</translation>
    </message>
    <message>
        <source>This comes nearest: {name}. {sizes}.</source>
        <translation>最接近要求的是：{name}。{sizes}。</translation>
    </message>
    <message>
        <source>This estimate is unreliable ({reason}).</source>
        <translation>该估计值不可靠（{reason}）。</translation>
    </message>
    <message>
        <source>This estimator needs the column {column}, filled in both the sample and the frame.</source>
        <translation>此估计量需要 {column} 列，且样本和抽样框中都须填有值。</translation>
    </message>
    <message>
        <source>This field: {area} ha</source>
        <translation>此地块：{area} 公顷</translation>
    </message>
    <message>
        <source>This is right only if why they are missing has no link to their value.</source>
        <translation>只有缺测的原因与其数值无关时，这样做才正确。</translation>
    </message>
    <message>
        <source>This is the first unit.</source>
        <translation>这是第一个单元。</translation>
    </message>
    <message>
        <source>This is the largest size with a Moran's I below {limit:g}.</source>
        <translation>这是 Moran's I 低于 {limit:g} 的最大尺度。</translation>
    </message>
    <message>
        <source>This is the last unit.</source>
        <translation>这是最后一个单元。</translation>
    </message>
    <message>
        <source>This kind of file cannot be saved a label at a time. Save it as a GeoPackage first.</source>
        <translation>这种文件无法逐个保存观测值。请先另存为 GeoPackage。</translation>
    </message>
    <message>
        <source>This label's dots or fields are not in '{name}'. Keep that file with the sample.</source>
        <translation>“{name}”中没有此观测值的格网点或地块。请将该文件与样本放在一起。</translation>
    </message>
    <message>
        <source>This network</source>
        <translation>本监测网</translation>
    </message>
    <message>
        <source>This plan</source>
        <translation>本方案</translation>
    </message>
    <message>
        <source>This sample is temporary, and its labels would go when QGIS closes. Save it first, and its frame too.</source>
        <translation>此样本是临时图层，QGIS 关闭后观测值会丢失。请先保存样本及其抽样框。</translation>
    </message>
    <message>
        <source>This sample's classes are numbers. Write each as in 7=Water.</source>
        <translation>此样本的类别是数字。请按 7=水体 的形式填写。</translation>
    </message>
    <message>
        <source>This season</source>
        <translation>本季</translation>
    </message>
    <message>
        <source>This season's map</source>
        <translation>本季地图</translation>
    </message>
    <message>
        <source>This size gives the most precision for the cost.</source>
        <translation>该尺度在同等费用下精度最高。</translation>
    </message>
    <message>
        <source>This step works on one crop at a time, and '{label}' names {count}: {names}. Put commas between the classes of one crop.</source>
        <translation>此步骤一次只处理一种作物，而“{label}”列出了 {count} 种：{names}。同一作物的各类别之间请用逗号分隔。</translation>
    </message>
    <message>
        <source>This takes every PSU to be all crop or none, so the real error is usually smaller. It counts on the priors, and leaves out the error of a bias correction.</source>
        <translation>此处假定每个 PSU 要么全是该作物、要么完全没有，因此实际误差通常更小。它依赖先验比例，且不包括偏差校正的误差。</translation>
    </message>
    <message>
        <source>This unit has no place on the map.</source>
        <translation>此单元在地图上没有位置。</translation>
    </message>
    <message>
        <source>This year's area or share in each unit.</source>
        <translation>各单元本年的面积或占比。</translation>
    </message>
    <message>
        <source>This year's, in each polygon.</source>
        <translation>各多边形内本年的数值。</translation>
    </message>
    <message>
        <source>Those that use the mapped area need a second map to be scored on.</source>
        <translation>使用图上面积的估计量需要第二幅地图才能评价。</translation>
    </message>
    <message>
        <source>Threads</source>
        <translation>线程数</translation>
    </message>
    <message>
        <source>Tick the classes to survey, and type each one's crop. Classes with the same crop are counted together. For land that is cropped twice, type both: Wheat; Maize.</source>
        <translation>勾选要调查的类别，并填写各类别所属的作物。作物相同的类别合并计算。复种的土地请写两种：Wheat; Maize。</translation>
    </message>
    <message>
        <source>Title</source>
        <translation>标题</translation>
    </message>
    <message>
        <source>To ask for a class instead of an area: a list such as 1=Wheat, 2=Maize, 3=Other.</source>
        <translation>需要填写类别而不是面积时使用，列表格式如：1=小麦, 2=玉米, 3=其他。</translation>
    </message>
    <message>
        <source>To be expanded to whole strata, '{name}' needs a column whole_ha with the hectares of each piece's whole stratum, which are no fewer than strat_ha. Join them from the table of strata.</source>
        <translation>要外推到整层，“{name}”需要 whole_ha 列，给出各片块所在整层的公顷数，且不小于 strat_ha。请从分层表连接该列。</translation>
    </message>
    <message>
        <source>To do</source>
        <translation>待判读</translation>
    </message>
    <message>
        <source>To import a class instead of an area: all the classes, such as 1=Wheat, 2=Maize, 3=Other. Names become codes, and any other value is refused.</source>
        <translation>需要导入类别而不是面积时，列出全部类别，如：1=小麦, 2=玉米, 3=其他。名称会转为代码，其他值一律不予接受。</translation>
    </message>
    <message>
        <source>To label</source>
        <translation>待观测</translation>
    </message>
    <message>
        <source>To restyle the atlas, open '{path}'.</source>
        <translation>如需修改地图集的样式，请打开“{path}”。</translation>
    </message>
    <message>
        <source>To use instead of a raster of strata.</source>
        <translation>用来代替分层栅格。</translation>
    </message>
    <message>
        <source>Together the crops are estimated at more than the region's ground, so they exceed that of some counties too. Correct the labels, unless the land is cropped twice.</source>
        <translation>各作物的估计值之和超过区域的地面面积，因此也超过一些县的面积。除非土地复种，否则请更正观测值。</translation>
    </message>
    <message>
        <source>Top up or rotate a sample</source>
        <translation>追加或轮换样本</translation>
    </message>
    <message>
        <source>Top up to this many PSUs</source>
        <translation>追加后的 PSU 数</translation>
    </message>
    <message>
        <source>Total</source>
        <translation>合计</translation>
    </message>
    <message>
        <source>Totals</source>
        <translation>合计</translation>
    </message>
    <message>
        <source>Totals allow for the errors that counties share.</source>
        <translation>合计值考虑了各县共有的误差。</translation>
    </message>
    <message>
        <source>Town</source>
        <translation>城镇</translation>
    </message>
    <message>
        <source>Townships</source>
        <translation>乡镇</translation>
    </message>
    <message>
        <source>True area of maize (ha)</source>
        <translation>玉米的真实面积（公顷）</translation>
    </message>
    <message>
        <source>True area of wheat (ha)</source>
        <translation>小麦真实面积（公顷）</translation>
    </message>
    <message>
        <source>True map</source>
        <translation>真值地图</translation>
    </message>
    <message>
        <source>Try larger samples, or other designs.</source>
        <translation>请尝试更大的样本或其他设计。</translation>
    </message>
    <message>
        <source>Turns on the estimate of change.</source>
        <translation>给出后即估计变化量。</translation>
    </message>
    <message>
        <source>Turns on the yearly net area: 'thin' from 'Estimate net cultivated area'.</source>
        <translation>给出后即计算年度净面积：取“估计耕地净面积”输出的“thin”。</translation>
    </message>
    <message>
        <source>Turns pixel counts or weights into hectares: 0.09 for pixels of 30 m.</source>
        <translation>用于将像元数或权重换算为公顷：30 m 的像元为 0.09。</translation>
    </message>
    <message>
        <source>Two areas agree if they are within {share:.0%} of the unit.</source>
        <translation>两个面积之差不超过单元面积的 {share:.0%} 即视为一致。</translation>
    </message>
    <message>
        <source>Two fields from two earlier maps, or one with their difference, in the labels' unit. It widens the errors.</source>
        <translation>来自前期两幅地图的两个字段，或一个表示二者之差的字段，单位与观测值相同。它会增大误差。</translation>
    </message>
    <message>
        <source>Two fields of hectares from two earlier maps, or one with their difference. For the allocation that favours change. With counties or the allocation by gross area, targets then get extra PSUs for it.</source>
        <translation>来自两幅较早地图的两个公顷数字段，或一个存放其差值的字段。用于偏重变化的分配。按县设计或按毛面积分配时，会为此给各目标额外增加 PSU。</translation>
    </message>
    <message>
        <source>Two polygons could not be overlaid ({reason}). Run 'Fix geometries' on the inputs.</source>
        <translation>两个多边形无法叠加（{reason}）。请先对输入运行“修正几何图形”。</translation>
    </message>
    <message>
        <source>Type</source>
        <translation>输入</translation>
    </message>
    <message>
        <source>Type the area, with 0 for none, and press Enter.</source>
        <translation>输入面积（没有则输入 0），然后按 Enter。</translation>
    </message>
    <message>
        <source>Type the hectares (T)</source>
        <translation>输入公顷数 (T)</translation>
    </message>
    <message>
        <source>Unclear</source>
        <translation>不明确</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>撤销</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>单元</translation>
    </message>
    <message>
        <source>Unit of area</source>
        <translation>面积单位</translation>
    </message>
    <message>
        <source>Unit of that field</source>
        <translation>该字段的单位</translation>
    </message>
    <message>
        <source>Unit of the labels</source>
        <translation>观测值单位</translation>
    </message>
    <message>
        <source>Unit of the report</source>
        <translation>报告单位</translation>
    </message>
    <message>
        <source>Unit size</source>
        <translation>抽样单元尺度</translation>
    </message>
    <message>
        <source>Unit size report</source>
        <translation>单元尺度报告</translation>
    </message>
    <message>
        <source>Unit sizes</source>
        <translation>各抽样单元尺度</translation>
    </message>
    <message>
        <source>Unit to label</source>
        <translation>待观测单元</translation>
    </message>
    <message>
        <source>Unit {id}</source>
        <translation>单元 {id}</translation>
    </message>
    <message>
        <source>Unit {name}</source>
        <translation>单元 {name}</translation>
    </message>
    <message>
        <source>Units</source>
        <translation>单元数</translation>
    </message>
    <message>
        <source>Units by stratum. A unit is counted once you have left it.</source>
        <translation>各层的单元数。离开某个单元后才将其计入。</translation>
    </message>
    <message>
        <source>Units cannot be added to a sample.</source>
        <translation>不能向样本添加单元。</translation>
    </message>
    <message>
        <source>Units in the sample</source>
        <translation>样本中的单元数</translation>
    </message>
    <message>
        <source>Units labelled</source>
        <translation>已观测单元数</translation>
    </message>
    <message>
        <source>Units of the sample lie outside their PSU in '{frame}' ({rows}). Give the frame that it was drawn from, or none.</source>
        <translation>样本中有单元位于“{frame}”中其所属 PSU 之外（{rows}）。请给出抽取该样本时所用的抽样框，或不指定抽样框。</translation>
    </message>
    <message>
        <source>Units of the secondary sample</source>
        <translation>二级样本的单元数</translation>
    </message>
    <message>
        <source>Units that already have another label</source>
        <translation>单元已有不同观测值时</translation>
    </message>
    <message>
        <source>Units to label</source>
        <translation>待观测单元</translation>
    </message>
    <message>
        <source>Units to look at</source>
        <translation>待核查单元</translation>
    </message>
    <message>
        <source>Units with a label</source>
        <translation>有观测值的单元数</translation>
    </message>
    <message>
        <source>Units with several rows</source>
        <translation>有多行记录的单元数</translation>
    </message>
    <message>
        <source>Units without a label</source>
        <translation>无观测值的单元数</translation>
    </message>
    <message>
        <source>Units without a value: {count:,}. A missing value is not a zero.</source>
        <translation>没有值的单元：{count:,} 个。缺失值不等于零。</translation>
    </message>
    <message>
        <source>Unlabelled</source>
        <translation>未判读</translation>
    </message>
    <message>
        <source>Unlabelled, as the labels differ</source>
        <translation>观测值不一致，未予采用</translation>
    </message>
    <message>
        <source>Unreliable</source>
        <translation>不可靠</translation>
    </message>
    <message>
        <source>Unreliable ({reason}): {counties}.</source>
        <translation>不可靠（{reason}）：{counties}。</translation>
    </message>
    <message>
        <source>Unreliable counties</source>
        <translation>不可靠的县数</translation>
    </message>
    <message>
        <source>Unsure</source>
        <translation>不确定</translation>
    </message>
    <message>
        <source>Unsure (U)</source>
        <translation>不确定 (U)</translation>
    </message>
    <message>
        <source>Unsure: check again</source>
        <translation>不确定，需复查</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>增加</translation>
    </message>
    <message>
        <source>Up to this many, the other dots stand in. Beyond, the unit gets no label.</source>
        <translation>不超过此值时由其他格网点代替，超过则该单元没有观测值。</translation>
    </message>
    <message>
        <source>Up to this much, the rest of a unit stands for all of it. Beyond, it gets no label.</source>
        <translation>不超过此值时以单元的其余部分代表整个单元，超过则该单元没有观测值。</translation>
    </message>
    <message>
        <source>Upper</source>
        <translation>上限</translation>
    </message>
    <message>
        <source>Upper limit</source>
        <translation>上限</translation>
    </message>
    <message>
        <source>Upper limit (ha)</source>
        <translation>上限（公顷）</translation>
    </message>
    <message>
        <source>Use cells of {size:,g} m</source>
        <translation>使用 {size:,g} m 的网格</translation>
    </message>
    <message>
        <source>Use it when a few stations are to stand for every parcel in later surveys.</source>
        <translation>适用于以后的调查要用少数监测点代表所有地块时。</translation>
    </message>
    <message>
        <source>Use it when a survey needs more units, or a new season starts.</source>
        <translation>适用于调查需要更多单元，或新一季开始时。</translation>
    </message>
    <message>
        <source>Use it when counting dots is quicker than drawing the fields in each unit.</source>
        <translation>适用于数格网点比在每个单元内勾绘田块更快时。</translation>
    </message>
    <message>
        <source>Use it when labels have come back from the field or from another program.</source>
        <translation>适用于观测值已从野外或其他软件返回时。</translation>
    </message>
    <message>
        <source>Use it when mapped cultivated land includes ditches, paths and other thin features.</source>
        <translation>适用于图上耕地包含沟渠、田间道路等细小地物时。</translation>
    </message>
    <message>
        <source>Use it when the dots of 'Lay dot grid' have been labelled.</source>
        <translation>适用于“布设格网点”的格网点已判读完毕时。</translation>
    </message>
    <message>
        <source>Use it when the pieces from 'Draw MAFS sample' are labelled.</source>
        <translation>适用于“抽取 MAFS 样本”的片块已观测完毕时。</translation>
    </message>
    <message>
        <source>Use it when the sample is labelled, and you want figures to publish.</source>
        <translation>适用于样本已观测完毕、需要发布数字时。</translation>
    </message>
    <message>
        <source>Use it when the sample is to be labelled in the field, on paper or in another program.</source>
        <translation>适用于样本要在野外、纸面或其他软件中观测时。</translation>
    </message>
    <message>
        <source>Use it when the stations have been measured.</source>
        <translation>适用于监测点已完成测量时。</translation>
    </message>
    <message>
        <source>Use it when there is no crop map to plan on.</source>
        <translation>适用于没有作物图可供设计时。</translation>
    </message>
    <message>
        <source>Use it when you already have a frame, from 'Stratify frame' or from elsewhere.</source>
        <translation>适用于已有抽样框时，无论来自“抽样框分层”还是别处。</translation>
    </message>
    <message>
        <source>Use it when you follow cultivated land from year to year, as Wang et al. (2002) did.</source>
        <translation>适用于像 Wang et al. (2002) 那样逐年监测耕地时。</translation>
    </message>
    <message>
        <source>Use it when you have a better map, or digitised fields, of the sampled ground.</source>
        <translation>适用于样本地面已有更好的地图或已数字化的田块时。</translation>
    </message>
    <message>
        <source>Use it when you have a frame without strata, or want other strata.</source>
        <translation>适用于抽样框尚未分层，或需要重新分层时。</translation>
    </message>
    <message>
        <source>Use it when you have a target error or a budget, and need the number of units.</source>
        <translation>适用于已有目标误差或预算、需要确定单元数时。</translation>
    </message>
    <message>
        <source>Use it when you have not yet settled how large a sampling unit should be.</source>
        <translation>适用于尚未确定抽样单元大小时。</translation>
    </message>
    <message>
        <source>Use it when you start a survey, and have a crop map from any recent season.</source>
        <translation>适用于开始一项调查，且有近期任一季的作物图时。</translation>
    </message>
    <message>
        <source>Use it when you want a map's accuracy, and its areas corrected for its errors.</source>
        <translation>适用于需要地图精度，以及经误差校正的面积时。</translation>
    </message>
    <message>
        <source>Use it when you want to check a map's classes with points.</source>
        <translation>适用于想用样点检验地图的类别时。</translation>
    </message>
    <message>
        <source>Use it when you want to choose the estimator, or the sample was drawn elsewhere.</source>
        <translation>适用于想自选估计量，或样本是在别处抽取的。</translation>
    </message>
    <message>
        <source>Use it when you want to choose the method or the zones of one crop's county estimates.</source>
        <translation>适用于想自选一种作物分县估计的方法或分区时。</translation>
    </message>
    <message>
        <source>Use it when you want to see how designs would perform before you spend money.</source>
        <translation>适用于在花钱之前想了解各种设计的表现时。</translation>
    </message>
    <message>
        <source>Use it when you want to see or set the variogram before you place stations.</source>
        <translation>适用于布设监测点之前想查看或设定变异函数时。</translation>
    </message>
    <message>
        <source>Use it when you want to take the steps of 'Plan a survey' one at a time.</source>
        <translation>适用于想逐步执行“制定调查方案”的各步骤时。</translation>
    </message>
    <message>
        <source>Use it when you want to try the tools where the true answer is known.</source>
        <translation>适用于想在真值已知的数据上试用各工具时。</translation>
    </message>
    <message>
        <source>Use it when your strata are scattered pixels, or you can label only whole images.</source>
        <translation>适用于各层是零散的像元，或只能整景观测影像时。</translation>
    </message>
    <message>
        <source>Use larger PSUs, or divide the region.</source>
        <translation>请使用更大的 PSU，或将区域分块。</translation>
    </message>
    <message>
        <source>Use one stratum.</source>
        <translation>不分层。</translation>
    </message>
    <message>
        <source>Use the frame's own strata.</source>
        <translation>使用抽样框已有的分层。</translation>
    </message>
    <message>
        <source>User's</source>
        <translation>用户精度</translation>
    </message>
    <message>
        <source>User's accuracy is the share of the area mapped as a class that truly is that class. Producer's accuracy is the share of a class's true area that the map found.</source>
        <translation>用户精度是图上某类别的面积中确属该类别的比例。生产者精度是某类别的真实面积中被地图正确识别的比例。</translation>
    </message>
    <message>
        <source>Using the map that the frame was built from.</source>
        <translation>使用构建抽样框时所用的地图。</translation>
    </message>
    <message>
        <source>Using the sample's frame, '{name}'.</source>
        <translation>使用该样本的抽样框“{name}”。</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>值</translation>
    </message>
    <message>
        <source>Value field</source>
        <translation>数值字段</translation>
    </message>
    <message>
        <source>Values that the design does not see, such as another year's: a fairer test.</source>
        <translation>设计时未使用的值，如另一年份的值，可作更公正的检验。</translation>
    </message>
    <message>
        <source>Variance between PSUs</source>
        <translation>PSU 间方差</translation>
    </message>
    <message>
        <source>Variance within PSUs</source>
        <translation>PSU 内方差</translation>
    </message>
    <message>
        <source>Variance within strata, ΣWS²</source>
        <translation>层内方差 ΣWS²</translation>
    </message>
    <message>
        <source>Variogram</source>
        <translation>变异函数</translation>
    </message>
    <message>
        <source>Variogram model</source>
        <translation>变异函数模型</translation>
    </message>
    <message>
        <source>Variogram of {field}</source>
        <translation>{field} 的变异函数</translation>
    </message>
    <message>
        <source>Variogram report</source>
        <translation>变异函数报告</translation>
    </message>
    <message>
        <source>Variogram: {model}, nugget {nugget}, partial sill {sill}, range {range} m.</source>
        <translation>变异函数：{model}，块金值 {nugget}，偏基台值 {sill}，变程 {range} m。</translation>
    </message>
    <message>
        <source>Visit</source>
        <translation>调查状态</translation>
    </message>
    <message>
        <source>Water</source>
        <translation>水体</translation>
    </message>
    <message>
        <source>Weight field</source>
        <translation>权重字段</translation>
    </message>
    <message>
        <source>What each drawn PSU costs however little of it is labelled: travel or an image. The default is Wang et al.'s (2019), in yuan.</source>
        <translation>每个入样 PSU 的固定费用，与观测多少无关，如交通或一景影像。默认值取自 Wang et al. (2019)，单位为元。</translation>
    </message>
    <message>
        <source>What labelling one SSU costs. In a frame without SSUs, a PSU counts as one.</source>
        <translation>观测一个 SSU 的费用。抽样框没有 SSU 时，一个 PSU 按一个 SSU 计。</translation>
    </message>
    <message>
        <source>What shares are of. The map's classes might be cultivated land.</source>
        <translation>计算占比所用的基数。地图中的指定类别可以是耕地。</translation>
    </message>
    <message>
        <source>What the costs are in, for the report. If empty, yuan, as the default costs are.</source>
        <translation>费用的货币，用于报告。留空则为元，与默认费用一致。</translation>
    </message>
    <message>
        <source>What the frame and its maps gained</source>
        <translation>抽样框及其地图带来的增益</translation>
    </message>
    <message>
        <source>What the raster's pixels hold. A cover needs no classes.</source>
        <translation>栅格像元值的含义。覆盖度无需指定类别。</translation>
    </message>
    <message>
        <source>What the variogram expects</source>
        <translation>变异函数的预期值</translation>
    </message>
    <message>
        <source>What to write. Tick as many as you need.</source>
        <translation>要写出的内容，可多选。</translation>
    </message>
    <message>
        <source>What was kriged is the change: the measurement less {slope} times the old value, which was then added back for every parcel. The variogram gives its shape, and the stations its size. The errors are at least those of a change that differs from parcel to parcel.</source>
        <translation>克里金插值的对象是变化量：测量值减去旧值的 {slope} 倍，之后再给每个地块加回。变异函数给出其形状，监测点给出其大小。误差不小于各地块变化互不相同时的误差。</translation>
    </message>
    <message>
        <source>Wheat</source>
        <translation>小麦</translation>
    </message>
    <message>
        <source>Wheat=1; Maize=2,3 or pick from the map with the button</source>
        <translation>小麦=1; 玉米=2,3，或点按钮从地图中选择</translation>
    </message>
    <message>
        <source>When the labels come back, 'Import labels'.</source>
        <translation>观测值返回后，运行“导入观测值”。</translation>
    </message>
    <message>
        <source>Where labels differ: {rule}.</source>
        <translation>观测值不一致时：{rule}。</translation>
    </message>
    <message>
        <source>Where the files go.</source>
        <translation>文件的存放位置。</translation>
    </message>
    <message>
        <source>Where the files go. Copy the whole folder to the phone.</source>
        <translation>文件的存放位置。请将整个文件夹复制到手机。</translation>
    </message>
    <message>
        <source>Where the image footprints cover only part of the region: assumes that the rest of each stratum is like its covered ground.</source>
        <translation>用于影像范围只覆盖区域一部分的情形：假定各层的其余部分与已覆盖的地面相同。</translation>
    </message>
    <message>
        <source>Where the measurements vary more than a given variogram says, or a fitted one is unsure, adds that to the standard errors. Predictions and krig_var stay the same.</source>
        <translation>当测量值的变异大于给定的变异函数，或拟合的变异函数不可靠时，把这部分加入标准误。预测值和 krig_var 不变。</translation>
    </message>
    <message>
        <source>Where the spherical model reaches its sill, and the others 95% of the partial sill. Empty: fitted.</source>
        <translation>球状模型达到基台值、其他模型达到偏基台值 95% 时的距离。留空则拟合。</translation>
    </message>
    <message>
        <source>Where to predict. A parcel counts as one point inside it.</source>
        <translation>要预测的位置。每个地块以其内部的一个点代表。</translation>
    </message>
    <message>
        <source>Whether every parcel counts the same, as in the paper, or by its ground area.</source>
        <translation>各地块是等权（与论文相同），还是按实地面积加权。</translation>
    </message>
    <message>
        <source>Which cells Moran's I compares. Each pair has a weight of 1.</source>
        <translation>Moran's I 比较哪些网格。每对网格的权重为 1。</translation>
    </message>
    <message>
        <source>Whole</source>
        <translation>整体</translation>
    </message>
    <message>
        <source>Whole region</source>
        <translation>全区域</translation>
    </message>
    <message>
        <source>Whole unit ({unit})</source>
        <translation>单元面积 ({unit})</translation>
    </message>
    <message>
        <source>Widen the errors for unexplained change</source>
        <translation>针对未解释的变化增大误差</translation>
    </message>
    <message>
        <source>Will do</source>
        <translation>达标</translation>
    </message>
    <message>
        <source>Wilson score (recommended)</source>
        <translation>Wilson 得分（推荐）</translation>
    </message>
    <message>
        <source>With 0, one for each core. The result is the same.</source>
        <translation>为 0 时每个核心一个线程。结果不受影响。</translation>
    </message>
    <message>
        <source>With clusters or unequal weights, there is no finite population correction.</source>
        <translation>整群抽样或权重不等时，不作有限总体校正。</translation>
    </message>
    <message>
        <source>With counties, keep it: a top-up or a rotation needs the plan in its columns.</source>
        <translation>按县设计时请保留它：追加或轮换需要其各列中的方案信息。</translation>
    </message>
    <message>
        <source>With fewer than 500 replicates, chance can decide which design looks best.</source>
        <translation>重复次数少于 500 时，哪种设计显得最好可能取决于偶然因素。</translation>
    </message>
    <message>
        <source>With its labels. It gives each crop's change since then.</source>
        <translation>须带观测值。据此给出各作物此后的变化量。</translation>
    </message>
    <message>
        <source>With no boundary, the frame is the rectangle around '{name}'. The estimate leaves out any crop beyond it.</source>
        <translation>未指定边界，抽样框取“{name}”的外接矩形。估计值不含此范围以外的作物。</translation>
    </message>
    <message>
        <source>With no map, frame or gross area field, all the counties' ground is taken as cultivated.</source>
        <translation>没有地图、抽样框或毛面积字段，因此各县的全部土地均视为耕地。</translation>
    </message>
    <message>
        <source>With no old values, the MSE is the mean kriging variance.</source>
        <translation>没有历史值，此处的 MSE 为平均克里金方差。</translation>
    </message>
    <message>
        <source>With no pixel counts, there is no finite population correction.</source>
        <translation>没有像元数，因此不作有限总体校正。</translation>
    </message>
    <message>
        <source>With no priors, a PSU's chance is in proportion to its area.</source>
        <translation>未给出先验比例，PSU 的入样概率与其面积成比例。</translation>
    </message>
    <message>
        <source>With no values and no whole variogram, one was assumed. The stations are spread well, but the MSE is in no real unit and serves only to compare networks.</source>
        <translation>既没有数值也没有完整的变异函数，因此假定了一个。监测点分布良好，但 MSE 没有实际单位，只能用于比较监测网。</translation>
    </message>
    <message>
        <source>With none of the crop in the region, no size can be chosen.</source>
        <translation>区域内没有该作物，无法选择尺度。</translation>
    </message>
    <message>
        <source>With one SSU in each PSU, errors can only be estimated on the safe side.</source>
        <translation>每个 PSU 只有一个 SSU 时，只能保守地估计误差。</translation>
    </message>
    <message>
        <source>With one SSU in each PSU, the pilot cannot tell the two stages apart.</source>
        <translation>每个 PSU 只有一个 SSU，预调查无法区分两个阶段的变异。</translation>
    </message>
    <message>
        <source>With only {count} PSUs, the design has little to spare if the ground differs from the maps.</source>
        <translation>只有 {count} 个 PSU，一旦实地情况与地图不同，该设计几乎没有余地。</translation>
    </message>
    <message>
        <source>With only {count} PSUs, the interval can miss more often than it says.</source>
        <translation>只有 {count} 个 PSU，置信区间漏掉真值的频率可能高于标称值。</translation>
    </message>
    <message>
        <source>With several crops, that list goes by each SSU's main crop first.</source>
        <translation>有多种作物时，该顺序先按各 SSU 的主要作物排列。</translation>
    </message>
    <message>
        <source>With so few, the interval can miss more often than it says, mostly by being too low. Set 'Interval' to '{option}'.</source>
        <translation>数量这么少时，置信区间漏掉真值的次数可能多于标称值，且多为偏低。请把“置信区间”设为“{option}”。</translation>
    </message>
    <message>
        <source>With the design in their columns. The true class goes in ref_class.</source>
        <translation>各列中记有抽样设计。真实类别填入 ref_class。</translation>
    </message>
    <message>
        <source>With the planning field '{field}', PSUs are labelled whole. To use that field in a ratio or regression estimate, name it map_ha before you draw.</source>
        <translation>设计依据字段为“{field}”时，观测整个 PSU。如要在比率估计或回归估计中使用该字段，请在抽样前将其命名为 map_ha。</translation>
    </message>
    <message>
        <source>With their measurements.</source>
        <translation>须带有测量值。</translation>
    </message>
    <message>
        <source>With {count} replicates the errors are rough. Use 2,000.</source>
        <translation>重复 {count} 次得到的误差较为粗略。请使用 2,000 次。</translation>
    </message>
    <message>
        <source>Without a frame, name only the crop to estimate in 'Crops'.</source>
        <translation>没有抽样框时，请在“作物”中只写要估计的那种作物。</translation>
    </message>
    <message>
        <source>Without a raster map, the zones are weighted by all their ground, not by gross area.</source>
        <translation>没有栅格地图，各分区按其全部土地面积而不是毛面积加权。</translation>
    </message>
    <message>
        <source>Without widening, the intervals of a fitted variogram may be too narrow.</source>
        <translation>不加宽时，拟合的变异函数给出的置信区间可能过窄。</translation>
    </message>
    <message>
        <source>Work out sample size</source>
        <translation>计算样本容量</translation>
    </message>
    <message>
        <source>Workbook</source>
        <translation>工作簿</translation>
    </message>
    <message>
        <source>Worst</source>
        <translation>最差</translation>
    </message>
    <message>
        <source>Worth a sample this many times as large</source>
        <translation>相当于样本扩大的倍数</translation>
    </message>
    <message>
        <source>Write one class for each unit: {classes}.</source>
        <translation>每个单元填写一个类别：{classes}。</translation>
    </message>
    <message>
        <source>Write the codes that this season's map has in '{label}', as in Wheat=1; Maize=2. A crop that is left out there is estimated without that map.</source>
        <translation>请在“{label}”中写明本季地图的代码，如 Wheat=1; Maize=2。未列出的作物在估计时不使用该图。</translation>
    </message>
    <message>
        <source>Write the crop's area inside each outline, in {unit}. Write 0 where there is none.</source>
        <translation>填写各轮廓内的作物面积，单位为{unit}。没有该作物时填 0。</translation>
    </message>
    <message>
        <source>Writes a synthetic county to try every algorithm on: its boundary and townships, last season's crop map to plan on, a map of this season's truth to label from, an imperfect map of this season to estimate with, coarse imagery, and parcels with a quality index. Its crops are Wheat=1; Maize=2. The data are generated, and describe no real place. Three models for the model builder come with them.</source>
        <translation>生成一个模拟县，用于试用各算法：包括边界和乡镇、用于设计的上一季作物图、用于读取观测值的本季真值图、用于估计的不完善的本季地图、粗分辨率影像，以及带质量指数的地块。其作物为 Wheat=1; Maize=2。数据是生成的，不对应任何真实地点。另附三个供模型构建器使用的模型。</translation>
    </message>
    <message>
        <source>Writes the sample to a folder, ready to label: a project with a form for QGIS, QField and Mergin Maps, files for Collect Earth Online, KML, GPX, a spreadsheet, or printable sheets with a page for each PSU. Bring the results back with 'Import labels'. Files that anyone has worked in are never overwritten.</source>
        <translation>将样本写入文件夹以供观测：可生成适用于 QGIS、QField 和 Mergin Maps 的带表单工程、Collect Earth Online 文件、KML、GPX、电子表格，或每个 PSU 一页的可打印调查表。结果请用“导入观测值”导回。已有人填写或修改过的文件一律不会被覆盖。</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>是</translation>
    </message>
    <message>
        <source>You need:</source>
        <translation>需要：</translation>
    </message>
    <message>
        <source>Your name</source>
        <translation>您的姓名</translation>
    </message>
    <message>
        <source>Zone</source>
        <translation>分区</translation>
    </message>
    <message>
        <source>Zone field</source>
        <translation>分区字段</translation>
    </message>
    <message>
        <source>Zone field of the sample</source>
        <translation>样本的分区字段</translation>
    </message>
    <message>
        <source>Zone weight fields</source>
        <translation>分区权重字段</translation>
    </message>
    <message>
        <source>Zone weights need '{label}' too.</source>
        <translation>使用分区权重时还需要“{label}”。</translation>
    </message>
    <message>
        <source>Zones</source>
        <translation>分区</translation>
    </message>
    <message>
        <source>Zones as a raster</source>
        <translation>栅格分区</translation>
    </message>
    <message>
        <source>a county has no estimate</source>
        <translation>有的县没有估计值</translation>
    </message>
    <message>
        <source>a quotation mark in row {row} is never closed</source>
        <translation>第 {row} 行的引号没有闭合</translation>
    </message>
    <message>
        <source>acres</source>
        <translation>英亩</translation>
    </message>
    <message>
        <source>all</source>
        <translation>全部</translation>
    </message>
    <message>
        <source>all its workers have gone</source>
        <translation>其工作节点已全部断开</translation>
    </message>
    <message>
        <source>all labels alike</source>
        <translation>观测值全部相同</translation>
    </message>
    <message>
        <source>cannot import the plugin or GDAL</source>
        <translation>无法导入本插件或 GDAL</translation>
    </message>
    <message>
        <source>cannot read the map, which must be at the same path on every worker</source>
        <translation>无法读取地图（地图在各工作节点上的路径必须相同）</translation>
    </message>
    <message>
        <source>chosen</source>
        <translation>选定</translation>
    </message>
    <message>
        <source>could hold decimals or thousands. Save it with a decimal point and no grouping</source>
        <translation>无法区分小数点和千位分隔符。请用小数点保存，不加千位分隔符</translation>
    </message>
    <message>
        <source>en</source>
        <translation>zh-Hans</translation>
    </message>
    <message>
        <source>every crop</source>
        <translation>每种作物</translation>
    </message>
    <message>
        <source>few PSUs in the region hold the class</source>
        <translation>区域内含该类别的 PSU 很少</translation>
    </message>
    <message>
        <source>fewer than two sampled PSUs</source>
        <translation>抽中的 PSU 少于两个</translation>
    </message>
    <message>
        <source>ground with data</source>
        <translation>有数据的地面</translation>
    </message>
    <message>
        <source>ha</source>
        <translation>公顷</translation>
    </message>
    <message>
        <source>hectares</source>
        <translation>公顷</translation>
    </message>
    <message>
        <source>in zones with no sample</source>
        <translation>位于无样本的分区</translation>
    </message>
    <message>
        <source>is not a finite number</source>
        <translation>不是有限数值</translation>
    </message>
    <message>
        <source>is not a number. Correct it, or leave it empty</source>
        <translation>不是数值。请更正或留空</translation>
    </message>
    <message>
        <source>it could not be created</source>
        <translation>无法创建</translation>
    </message>
    <message>
        <source>it does not give the chances in psu_prob</source>
        <translation>它给不出 psu_prob 中的入样概率</translation>
    </message>
    <message>
        <source>it has {count:,} PSUs, not {expected:,}</source>
        <translation>它有 {count:,} 个 PSU，而不是 {expected:,} 个</translation>
    </message>
    <message>
        <source>it is a folder</source>
        <translation>它是一个文件夹</translation>
    </message>
    <message>
        <source>it lacks PSU {ids}</source>
        <translation>它缺少 PSU {ids}</translation>
    </message>
    <message>
        <source>it lacks plan_prob and plan_order, which the draw wrote in its frame</source>
        <translation>它缺少抽样时写入抽样框的 plan_prob 和 plan_order</translation>
    </message>
    <message>
        <source>it lacks some of the sample's PSUs</source>
        <translation>它缺少样本的部分 PSU</translation>
    </message>
    <message>
        <source>it needs {tiles}, which cannot be opened. Restore what is missing, or build the mosaic again.</source>
        <translation>它需要 {tiles}，但这些文件无法打开。请恢复缺失的文件，或重新构建镶嵌图。</translation>
    </message>
    <message>
        <source>its PSUs lie in another order, as they do after a change of CRS or format</source>
        <translation>其 PSU 的顺序不同，更换坐标系或格式后会出现这种情况</translation>
    </message>
    <message>
        <source>its alpha band</source>
        <translation>其 Alpha 波段</translation>
    </message>
    <message>
        <source>its crops are not the sample's</source>
        <translation>其作物与样本的不同</translation>
    </message>
    <message>
        <source>its grid does not line up with the map</source>
        <translation>其网格与地图未对齐</translation>
    </message>
    <message>
        <source>its mask band</source>
        <translation>其掩膜波段</translation>
    </message>
    <message>
        <source>its strata are not the sample's</source>
        <translation>其分层与样本的不同</translation>
    </message>
    <message>
        <source>its {column} adds up to {found:,.0f}, not {expected:,.0f}</source>
        <translation>其 {column} 合计为 {found:,.0f}，而不是 {expected:,.0f}</translation>
    </message>
    <message>
        <source>km</source>
        <translation>千米</translation>
    </message>
    <message>
        <source>km²</source>
        <translation>km²</translation>
    </message>
    <message>
        <source>kriging,interpolation,prediction,monitoring,land quality</source>
        <translation>克里金,插值,预测,监测,耕地质量,kriging,interpolation,prediction,monitoring</translation>
    </message>
    <message>
        <source>large error</source>
        <translation>误差较大</translation>
    </message>
    <message>
        <source>m</source>
        <translation>m</translation>
    </message>
    <message>
        <source>may reach beyond the survey</source>
        <translation>可能超出调查范围</translation>
    </message>
    <message>
        <source>monitoring,stations,kriging,land quality,thiessen,voronoi</source>
        <translation>监测,监测点,克里金,耕地质量,泰森多边形,monitoring,stations,kriging,thiessen,voronoi</translation>
    </message>
    <message>
        <source>mu</source>
        <translation>亩</translation>
    </message>
    <message>
        <source>no</source>
        <translation>否</translation>
    </message>
    <message>
        <source>no gross area</source>
        <translation>无毛面积</translation>
    </message>
    <message>
        <source>no sample</source>
        <translation>无样本</translation>
    </message>
    <message>
        <source>no sampled PSU</source>
        <translation>无入样 PSU</translation>
    </message>
    <message>
        <source>none</source>
        <translation>无</translation>
    </message>
    <message>
        <source>of the area</source>
        <translation>（面积占比）</translation>
    </message>
    <message>
        <source>one PSU: pooled error</source>
        <translation>仅一个 PSU：采用合并误差</translation>
    </message>
    <message>
        <source>only a .gpkg or .sqlite file can take a named table</source>
        <translation>只有 .gpkg 或 .sqlite 文件可以写入指定名称的表</translation>
    </message>
    <message>
        <source>outside all zones</source>
        <translation>位于所有分区之外</translation>
    </message>
    <message>
        <source>partly outside the frame or map</source>
        <translation>部分位于抽样框或地图之外</translation>
    </message>
    <message>
        <source>per cent</source>
        <translation>百分数</translation>
    </message>
    <message>
        <source>row {numbers}</source>
        <translation>第 {numbers} 行</translation>
    </message>
    <message>
        <source>sampling,survey,area,crop,land cover</source>
        <translation>抽样,调查,面积,作物,土地覆盖</translation>
    </message>
    <message>
        <source>shares (0 to 1)</source>
        <translation>比例（0 至 1）</translation>
    </message>
    <message>
        <source>sliver</source>
        <translation>碎片多边形</translation>
    </message>
    <message>
        <source>square kilometres</source>
        <translation>平方千米</translation>
    </message>
    <message>
        <source>square metres</source>
        <translation>平方米</translation>
    </message>
    <message>
        <source>the counties' sizes are unknown</source>
        <translation>各县的规模未知</translation>
    </message>
    <message>
        <source>the crop</source>
        <translation>该作物</translation>
    </message>
    <message>
        <source>the file came out incomplete</source>
        <translation>生成的文件不完整</translation>
    </message>
    <message>
        <source>the frame's has changed since the draw</source>
        <translation>抽样框的值在抽样后已改变</translation>
    </message>
    <message>
        <source>the inclusion probability of PSU {names}</source>
        <translation>PSU {names} 的入样概率</translation>
    </message>
    <message>
        <source>the map has no data there</source>
        <translation>地图在该处没有数据</translation>
    </message>
    <message>
        <source>the number of PSUs in stratum {names}</source>
        <translation>第 {names} 层的 PSU 数</translation>
    </message>
    <message>
        <source>the number of SSUs in PSU {names}</source>
        <translation>PSU {names} 的 SSU 数</translation>
    </message>
    <message>
        <source>the sample's has changed since the draw ({rows})</source>
        <translation>样本的值在抽样后已改变（{rows}）</translation>
    </message>
    <message>
        <source>the sample's weights give {found:,.0f} ha, and the frame has {total:,.0f} ha</source>
        <translation>按样本权重推算为 {found:,.0f} 公顷，而抽样框为 {total:,.0f} 公顷</translation>
    </message>
    <message>
        <source>the scheduler has gone</source>
        <translation>调度器已断开</translation>
    </message>
    <message>
        <source>the units hold {found:,.0f} ha, and their PSUs would give {expected:,.0f} ha</source>
        <translation>各单元合计 {found:,.0f} 公顷，而按其 PSU 推算应为 {expected:,.0f} 公顷</translation>
    </message>
    <message>
        <source>too few PSUs</source>
        <translation>PSU 太少</translation>
    </message>
    <message>
        <source>too little of the crop</source>
        <translation>该作物太少</translation>
    </message>
    <message>
        <source>units with {stated:,.0f} ha have {seen:,.0f} ha on the map '{map}'</source>
        <translation>记录为 {stated:,.0f} 公顷的单元，在地图“{map}”上为 {seen:,.0f} 公顷</translation>
    </message>
    <message>
        <source>variogram,semivariogram,kriging,geostatistics,nugget,sill</source>
        <translation>变异函数,半变异函数,克里金,地统计,块金值,基台值,variogram,semivariogram,kriging</translation>
    </message>
    <message>
        <source>wide interval</source>
        <translation>置信区间过宽</translation>
    </message>
    <message>
        <source>yes</source>
        <translation>是</translation>
    </message>
    <message>
        <source>yuan</source>
        <translation>元</translation>
    </message>
    <message>
        <source>z-score</source>
        <translation>z 得分</translation>
    </message>
    <message>
        <source>{area:,.0f} ha have data in too few bands to be clustered. They form stratum {name}, which you can keep or merge into another.</source>
        <translation>有 {area:,.0f} 公顷的有效波段过少，无法聚类。它们组成第 {name} 层，可以保留，也可以并入其他层。</translation>
    </message>
    <message>
        <source>{column} is {stated:,.2f} in the frame and {counted:,.2f} on the map</source>
        <translation>{column} 在抽样框中为 {stated:,.2f}，在地图上为 {counted:,.2f}</translation>
    </message>
    <message>
        <source>{confidence:g}% interval</source>
        <translation>{confidence:g}% 置信区间</translation>
    </message>
    <message>
        <source>{count:,} PSUs</source>
        <translation>{count:,} 个 PSU</translation>
    </message>
    <message>
        <source>{count:,} PSUs of '{name}' overlap others. Shared ground belongs to the PSU with the lowest id, so that it has one chance of being drawn.</source>
        <translation>“{name}”中有 {count:,} 个 PSU 与其他 PSU 重叠。重叠部分归编号最小的 PSU，使其只有一次被抽中的机会。</translation>
    </message>
    <message>
        <source>{count:,} classes are named; the limit is {limit:,}.</source>
        <translation>列出了 {count:,} 个类别，上限为 {limit:,}。</translation>
    </message>
    <message>
        <source>{count:,} crops are named; the limit is {limit}.</source>
        <translation>列出了 {count:,} 种作物；上限为 {limit} 种。</translation>
    </message>
    <message>
        <source>{count:,} existing labels in '{field}' were replaced in the output. Tick 'Keep existing labels' to keep them.</source>
        <translation>输出中“{field}”的 {count:,} 个已有观测值被替换。如需保留，请勾选“保留已有观测值”。</translation>
    </message>
    <message>
        <source>{count:,} in stratum {name}</source>
        <translation>第 {name} 层 {count:,} 个</translation>
    </message>
    <message>
        <source>{count:,} of them are disputed. Leaving disputed units out biases the estimate, because interpreters differ most where the crop is. Settle them in 'Label sample'.</source>
        <translation>其中 {count:,} 个存在分歧。剔除有分歧的单元会使估计有偏，因为判读员的分歧多出现在有作物的地方。请在“判读样本”中裁定。</translation>
    </message>
    <message>
        <source>{count:,} of {total:,} done</source>
        <translation>已完成 {count:,} / {total:,}</translation>
    </message>
    <message>
        <source>{count:,} of {total:,} units have no label, because '{name}' has too little data there ({rows}).</source>
        <translation>{total:,} 个单元中有 {count:,} 个没有观测值，因为“{name}”在那里的数据过少（{rows}）。</translation>
    </message>
    <message>
        <source>{count:,} of {total:,} units have no label, because too few of their dots have one ({rows}).</source>
        <translation>{total:,} 个单元中有 {count:,} 个没有观测值，因为其已观测的格网点过少（{rows}）。</translation>
    </message>
    <message>
        <source>{count:,} of {total:,} units labelled</source>
        <translation>{total:,} 个单元中已观测 {count:,} 个</translation>
    </message>
    <message>
        <source>{count:,} parcels are excluded from new stations.</source>
        <translation>有 {count:,} 个地块不设新监测点。</translation>
    </message>
    <message>
        <source>{count:,} parcels of '{parcels}' lie far outside the stations of '{stations}'. Their predictions, and their part of the mean, are extrapolated.</source>
        <translation>“{parcels}”中有 {count:,} 个地块远在“{stations}”的监测点范围之外。它们的预测值及其对均值的贡献属于外推。</translation>
    </message>
    <message>
        <source>{count:,} rows of '{labels}' lie more than {km} km from their unit in '{sample}' ({rows}).</source>
        <translation>“{labels}”中有 {count:,} 行与其在“{sample}”中的单元相距超过 {km} km（{rows}）。</translation>
    </message>
    <message>
        <source>{count:,} sample units lie in no county. They still inform their zones.</source>
        <translation>有 {count:,} 个样本单元不在任何县内，但仍用于估计其所在的分区。</translation>
    </message>
    <message>
        <source>{count:,} stations, with an MSE of {mse}</source>
        <translation>{count:,} 个监测点，MSE 为 {mse}</translation>
    </message>
    <message>
        <source>{count:,} stations: MSE {mse:.4g}, against {random:.4g} for random networks.</source>
        <translation>{count:,} 个监测点：MSE 为 {mse:.4g}，随机监测网为 {random:.4g}。</translation>
    </message>
    <message>
        <source>{count:,} units are in several pieces ({rows}). ceo_plots.geojson has one line around each such unit; ceo_plots.zip has the pieces.</source>
        <translation>有 {count:,} 个单元由多个片块组成（{rows}）。ceo_plots.geojson 用一条轮廓线圈出每个这样的单元；ceo_plots.zip 则含有各片块。</translation>
    </message>
    <message>
        <source>{count:,} units hold no polygon of the crop, and are labelled zero. That is right only if '{name}' was mapped over every unit.</source>
        <translation>有 {count:,} 个单元不含该作物的多边形，观测值记为零。只有当“{name}”的制图范围覆盖所有单元时，这才是正确的。</translation>
    </message>
    <message>
        <source>{count:,} units keep the label that they had in '{field}'.</source>
        <translation>{count:,} 个单元保留了其在“{field}”中原有的观测值。</translation>
    </message>
    <message>
        <source>{count:,} units of '{name}' already have another label in '{field}' ({rows}). The first is {old} there, and {new} in the table. Choose what to do under 'Units that already have another label'.</source>
        <translation>“{name}”中有 {count:,} 个单元在“{field}”中已有不同的观测值（{rows}）。第一处原为 {old}，表中为 {new}。请在“单元已有不同观测值时”中选择处理方式。</translation>
    </message>
    <message>
        <source>{count:,} units to label are in '{folder}'.</source>
        <translation>{count:,} 个待观测单元已写入“{folder}”。</translation>
    </message>
    <message>
        <source>{count} strata</source>
        <translation>{count} 个层</translation>
    </message>
    <message>
        <source>{crop} by county</source>
        <translation>{crop}（分县）</translation>
    </message>
    <message>
        <source>{crop} by larger unit</source>
        <translation>{crop}（分上级单位）</translation>
    </message>
    <message>
        <source>{crop} {area} ha</source>
        <translation>{crop} {area} 公顷</translation>
    </message>
    <message>
        <source>{crop}: a change of {value:+,.1f} ha since last season, from {lower:+,.1f} to {upper:+,.1f}.</source>
        <translation>{crop}：较上一季变化 {value:+,.1f} 公顷，置信区间为 {lower:+,.1f} 至 {upper:+,.1f}。</translation>
    </message>
    <message>
        <source>{crop}: an estimated {area} {unit}. With {confidence:g}% confidence, the true area is between {lower} and {upper} {unit}.</source>
        <translation>{crop}：估计为 {area} {unit}。在 {confidence:g}% 置信水平下，真实面积在 {lower} 至 {upper} {unit}之间。</translation>
    </message>
    <message>
        <source>{crop}: {area:,.1f} ha on the map.</source>
        <translation>{crop}：图上 {area:,.1f} 公顷。</translation>
    </message>
    <message>
        <source>{field}: {value:,.1f} ha, from {lower:,.1f} to {upper:,.1f} at {confidence:g}% confidence.</source>
        <translation>{field}：{value:,.1f} 公顷，{confidence:g}% 置信区间为 {lower:,.1f} 至 {upper:,.1f}。</translation>
    </message>
    <message>
        <source>{left:,.0f} ha of '{name}' lie in no stratum. No estimate will include them.</source>
        <translation>“{name}”中有 {left:,.0f} 公顷不属于任何层。任何估计值都不包含它们。</translation>
    </message>
    <message>
        <source>{low} to {high}</source>
        <translation>{low} 至 {high}</translation>
    </message>
    <message>
        <source>{map}: band</source>
        <translation>{map}：波段</translation>
    </message>
    <message>
        <source>{map}: classes</source>
        <translation>{map}：类别</translation>
    </message>
    <message>
        <source>{mark} Unreliable: the standard error is above {limit:g}% of the estimate, or the sample says too little there. Do not quote such a figure by itself.</source>
        <translation>{mark} 不可靠：标准误超过估计值的 {limit:g}%，或样本在该处提供的信息太少。请勿单独引用这类数字。</translation>
    </message>
    <message>
        <source>{model} (used)</source>
        <translation>{model}（采用）</translation>
    </message>
    <message>
        <source>{model}, with a range of {range} m</source>
        <translation>{model}，变程 {range} m</translation>
    </message>
    <message>
        <source>{name} ({area:,.0f} ha)</source>
        <translation>{name}（{area:,.0f} 公顷）</translation>
    </message>
    <message>
        <source>{name}. It is the cheapest design tried with RE and CV under {limit:g}%.</source>
        <translation>{name}。在所试验的 RE 和 CV 低于 {limit:g}% 的设计中，它的费用最低。</translation>
    </message>
    <message>
        <source>{none} keeps RE and CV under {limit:g}% with intervals that can be trusted. The best that can be had here is an RE of {re:.1%} and a CV of {cv:.1%}, with intervals that cover {coverage:.1%} of the time. Try larger samples.</source>
        <translation>{none}能使 RE 和 CV 低于 {limit:g}% 且置信区间可信。此处最好的结果是 RE 为 {re:.1%}、CV 为 {cv:.1%}，置信区间覆盖率为 {coverage:.1%}。请尝试更大的样本。</translation>
    </message>
    <message>
        <source>{psus:,.0f} whole PSUs and {units:,.0f} other units in stratum {name}</source>
        <translation>第 {name} 层的 {psus:,.0f} 个完整 PSU 和 {units:,.0f} 个其他单元</translation>
    </message>
    <message>
        <source>{shared:,} of this season's {count:,} PSUs were also in last season's sample, '{name}'. Errors that they bring to both seasons cancel in the change.</source>
        <translation>本季的 {count:,} 个 PSU 中有 {shared:,} 个也在上一季的样本“{name}”中。它们给两季带来的相同误差在变化量中相互抵消。</translation>
    </message>
    <message>
        <source>{share} overall accuracy</source>
        <translation>总体精度 {share}</translation>
    </message>
    <message>
        <source>{shown} and {count:,} more</source>
        <translation>{shown} 及另外 {count:,} 个</translation>
    </message>
    <message>
        <source>{size:,} PSUs meet a target error of {target} at {confidence:g}% confidence if the crop lies as the map shows it. Take that as a lower bound: a map hides the variation where it is wrong or out of date.</source>
        <translation>如果作物按图上所示分布，{size:,} 个 PSU 可在 {confidence:g}% 置信水平下达到 {target} 的目标误差。请把它视为下限：地图出错或过时之处的变异在图上看不出来。</translation>
    </message>
    <message>
        <source>{size:,} PSUs meet the targets if the crop lies as the map shows it. Where it has shrunk or moved since, the error will be larger.</source>
        <translation>如果作物按图上所示分布，{size:,} 个 PSU 可达到各项目标。作物此后减少或移动之处，误差会更大。</translation>
    </message>
    <message>
        <source>{size:,} points do not fit this map. Choose from {smallest:,} ({least} in each of {count} classes) to {largest:,}, or lower 'Fewest points in a class'.</source>
        <translation>{size:,} 个样点不适合此地图。请在 {smallest:,}（{count} 个类别各 {least} 个）至 {largest:,} 之间选择，或调低“每类最少样点数”。</translation>
    </message>
    <message>
        <source>{title}: {crops}</source>
        <translation>{title}：{crops}</translation>
    </message>
    <message>
        <source>{units:,} units to label in {psus:,} PSUs</source>
        <translation>{psus:,} 个 PSU，{units:,} 个待观测单元</translation>
    </message>
    <message>
        <source>{wanted:,} PSUs were due to be replaced, and {gone:,} were. A PSU stays if its stratum has no other to offer, or if a draw with unequal chances picks it again. The weights are exact: keep this sample, and do not try other seeds.</source>
        <translation>应替换 {wanted:,} 个 PSU，实际替换了 {gone:,} 个。如果所在层没有其他 PSU 可选，或不等概率抽样再次抽中它，该 PSU 就会保留。权重是准确的：请保留此样本，不要尝试其他种子。</translation>
    </message>
    <message>
        <source>× 10,000 mu</source>
        <translation>万亩</translation>
    </message>
</context>
</TS>
