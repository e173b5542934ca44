/* A tree as an SVG picture that needs nothing else. */
#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "trees/draw/label.h"
#include "trees/draw/view.h"

enum { KEY_COLUMNS = 24, RANGE_COLUMNS = 10 };

/* In pixels. A column is the width of a character in one of the fonts. */
enum {
	COLUMN = 8,
	FOLD_COLUMN = 6,
	TRAFFIC_COLUMN = 6,
	PADDING = 10,
	GAP = 8,
	SIDESTEP = 10,
	MARGIN = 16,
	LEVEL = 64,
	KEY_HEIGHT = 22,
	FOLD_HEIGHT = 34,
	FOLD_LINE = 14,
	LEGEND_LINE = 20,
	LEGEND_SAMPLE = 30,
	LEGEND_WIDTH = 440,
	HEADING_HEIGHT = 64,
	TITLE_COLUMN = 10,
};

static const char style[] = "text { font: 12px monospace; fill: #222; text-anchor: middle }\n"
			    "line { stroke: #7f97b0; stroke-linecap: round }\n"
			    ".key { fill: #eef3f9; stroke: #27598c }\n"
			    ".fold { fill: #f7f7f7; stroke: #888; stroke-dasharray: 4 3 }\n"
			    ".summary text { font-size: 10px }\n"
			    ".title { font: bold 15px sans-serif; text-anchor: start }\n"
			    ".cost { font: 12px sans-serif; text-anchor: start }\n"
			    ".legend { font: 11px sans-serif; fill: #555; text-anchor: start }\n"
			    ".traffic { font: 10px sans-serif; fill: #a04a00 }\n";

typedef struct {
	size_t x, y; /* the middle of its top */
	size_t width;
} Box;

static size_t key_columns(const View *view, uint32_t rank, size_t most_columns)
{
	Label label;

	label_set_key(&label, view->keys, rank, most_columns);
	return label.columns;
}

static size_t item_width(const View *view, Shown item)
{
	if (!shown_is_fold(item))
		return PADDING + COLUMN * key_columns(view, item.root, KEY_COLUMNS);

	FoldKeys keys;

	view_fold_keys(view, item, RANGE_COLUMNS, &keys);

	size_t size = strlen(grouped(shown_keys(item)).text) + strlen(" keys");
	size_t range = keys.first.columns + strlen(keys.joint) + keys.last.columns;

	return PADDING + FOLD_COLUMN * MAX(size, range);
}

/* The room that an item keeps on its level, which must also hold the traffic above it. */
static size_t item_room(const View *view, Shown item, size_t width)
{
	size_t traffic = view->traffic == NULL ? 0 : strlen(grouped(view->traffic[item.root]).text);

	return MAX(width, (TRAFFIC_COLUMN + 1) * traffic) + GAP;
}

/*
 * Each item stands a little right of the one before it, and clear of the last on its level. Returns
 * the right edge of them all.
 */
static size_t place_from_left(const View *view, Box *boxes)
{
	size_t *right_edges = NEW_ZEROED(size_t, (size_t)view->height + 1); /* by depth */
	size_t x = 0, rightmost = 0;

	for (uint32_t i = 0; i < view->tree.size; i++) {
		size_t depth = view->tree.depth[i], width = item_width(view, view->items[i]);
		size_t half = item_room(view, view->items[i], width) / 2;

		x = MAX(x + SIDESTEP, MAX(right_edges[depth], MARGIN) + half);
		boxes[i] = (Box){x, HEADING_HEIGHT + depth * LEVEL, width};
		right_edges[depth] = x + half;
		rightmost = MAX(rightmost, right_edges[depth]);
	}
	free(right_edges);
	return rightmost;
}

/* Moves each parent right, toward the middle of its children, as far as its level leaves room. */
static void centre_parents(const View *view, Box *boxes, size_t rightmost)
{
	size_t *limits = NEW(size_t, (size_t)view->height + 1); /* by depth */
	uint32_t *order = linked_top_down(view->linked);

	for (size_t depth = 0; depth <= view->height; depth++)
		limits[depth] = rightmost;
	/* Backward, that order takes each level from right to left, the lowest first. */
	for (uint32_t turn = view->tree.size; turn-- > 0;) {
		uint32_t i = order[turn];
		const uint32_t *child = view->linked.nodes[i].child;
		size_t half = item_room(view, view->items[i], boxes[i].width) / 2;
		size_t *limit = &limits[view->tree.depth[i]];

		if (child[LEFT] != NONE && child[RIGHT] != NONE) {
			size_t middle = (boxes[child[LEFT]].x + boxes[child[RIGHT]].x) / 2;

			boxes[i].x = MAX(boxes[i].x, MIN(middle, *limit - half));
		}
		*limit = boxes[i].x - half;
	}
	free(order);
	free(limits);
}

/* Returns the width that the tree takes. */
static size_t lay_out(const View *view, Box *boxes)
{
	size_t rightmost = place_from_left(view, boxes);

	centre_parents(view, boxes, rightmost);
	return rightmost + MARGIN;
}

static void put_label(const View *view, uint32_t rank, size_t most_columns)
{
	Label label;

	label_set_key(&label, view->keys, rank, most_columns);
	put_as_xml(label_span(&label));
}

static void put_box(Box box, int height, const char *class)
{
	put_format("<rect x=\"%zu\" y=\"%zu\" width=\"%zu\" height=\"%d\" rx=\"5\" class=\"%s\"/>",
	           box.x - box.width / 2, box.y, box.width, height, class);
}

static void put_key(const View *view, uint32_t rank, Box box)
{
	put_string("<g>");
	if (key_columns(view, rank, WHOLE_LABEL) > KEY_COLUMNS) {
		put_string("<title>");
		put_label(view, rank, WHOLE_LABEL);
		put_string("</title>");
	}
	put_box(box, KEY_HEIGHT, "key");
	put_format("<text x=\"%zu\" y=\"%zu\">", box.x, box.y + 15);
	put_label(view, rank, KEY_COLUMNS);
	put_string("</text></g>\n");
}

static void put_fold(const View *view, Shown item, Box box)
{
	FoldKeys keys;

	view_fold_keys(view, item, RANGE_COLUMNS, &keys);
	put_format("<g class=\"summary\"><title>%s</title>", view_fold_text(item, ", ").text);
	put_box(box, FOLD_HEIGHT, "fold");
	put_format("<text x=\"%zu\" y=\"%zu\">%s keys</text><text x=\"%zu\" y=\"%zu\">", box.x,
	           box.y + FOLD_LINE, grouped(shown_keys(item)).text, box.x,
	           box.y + FOLD_LINE + FOLD_LINE);
	put_as_xml(label_span(&keys.first));
	put_string(keys.joint);
	put_as_xml(label_span(&keys.last));
	put_string("</text></g>\n");
}

static void put_traffic(uint64_t traffic, Box box)
{
	Grouped number = grouped(traffic);
	size_t width = TRAFFIC_COLUMN * strlen(number.text) + 4;

	put_format("<rect x=\"%zu\" y=\"%zu\" width=\"%zu\" height=\"11\" fill=\"white\" "
	           "opacity=\"0.85\"/>"
	           "<text x=\"%zu\" y=\"%zu\" class=\"traffic\">%s</text>\n",
	           box.x - width / 2, box.y - 15, width, box.x, box.y - 6, number.text);
}

/* A sample box of this class, or without one a sample edge. Returns the y of the next line. */
static size_t put_legend_line(size_t y, const char *class, const char *meaning)
{
	if (meaning == NULL)
		return y;
	if (class != NULL)
		put_box((Box){MARGIN + LEGEND_SAMPLE / 2, y, LEGEND_SAMPLE}, FOLD_LINE, class);
	else
		put_format("<path d=\"M%d %zuh%d\" stroke=\"#7f97b0\" stroke-width=\"4\"/>", MARGIN,
		           y + FOLD_LINE / 2, LEGEND_SAMPLE);
	put_format("<text x=\"%d\" y=\"%zu\" class=\"legend\">%s</text>\n",
	           MARGIN + LEGEND_SAMPLE + GAP, y + 11, meaning);
	return y + LEGEND_LINE;
}

static void put_legend(Legend legend, size_t y)
{
	y = put_legend_line(y, "key", legend.key);
	y = put_legend_line(y, "fold", legend.fold);
	put_legend_line(y, NULL, legend.traffic);
}

static void put_edges(const View *view, const Box *boxes)
{
	for (uint32_t i = 0; i < view->tree.size; i++) {
		uint32_t parent = view->linked.nodes[i].parent;

		if (parent != NONE)
			put_format("<line x1=\"%zu\" y1=\"%zu\" x2=\"%zu\" y2=\"%zu\" "
			           "stroke-width=\"%.1f\"/>\n",
			           boxes[parent].x, boxes[parent].y + KEY_HEIGHT, boxes[i].x,
			           boxes[i].y, 1 + 5 * view_emphasis(view, i));
	}
}

static void put_items(const View *view, const Box *boxes)
{
	for (uint32_t i = 0; i < view->tree.size; i++) {
		if (shown_is_fold(view->items[i]))
			put_fold(view, view->items[i], boxes[i]);
		else
			put_key(view, view->items[i].root, boxes[i]);
		if (view->traffic != NULL && i != view->linked.root)
			put_traffic(view->traffic[view->items[i].root], boxes[i]);
	}
}

static size_t bottom_of_tree(const View *view, const Box *boxes)
{
	size_t bottom = HEADING_HEIGHT;

	for (uint32_t i = 0; i < view->tree.size; i++) {
		size_t height = shown_is_fold(view->items[i]) ? FOLD_HEIGHT : KEY_HEIGHT;

		bottom = MAX(bottom, boxes[i].y + height);
	}
	return bottom;
}

void draw_svg(const View *view)
{
	Box *boxes = NEW(Box, view->tree.size);
	Legend legend = view_legend(view);
	Span title = span_of(view->heading.title.text);
	size_t width = lay_out(view, boxes);
	size_t bottom = bottom_of_tree(view, boxes);
	size_t legend_lines = 1U + (legend.fold != NULL) + (legend.traffic != NULL);

	width = MAX(width, 2 * MARGIN + TITLE_COLUMN * utf8_columns(title));
	put_svg_start(MAX(width, LEGEND_WIDTH), bottom + 2 * MARGIN + legend_lines * LEGEND_LINE,
	              style);
	put_svg_text(MARGIN, MARGIN + 12, "title", title, WHOLE_LABEL);
	put_svg_text(MARGIN, MARGIN + 30, "cost", span_of(view->heading.cost.text), WHOLE_LABEL);
	put_edges(view, boxes);
	put_items(view, boxes);
	if (view->tree.size > 0)
		put_legend(legend, bottom + MARGIN + GAP);
	put_string("</svg>\n");
	free(boxes);
}
