/* Reads the text of a proof. Whatever it returns is within the limits of proof.h, has every rectangle inside
 * the mask or the grid, and has two nodes below each decision. */
#include "proof.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_SCALE 59

/* After the first fault, every function here does nothing, and every number is the least that is allowed. */
typedef struct {
  const char *at, *end;
  int line;
  bool has_failed;
  ProofReport *report;
} Reader;

bool proof_refuse(ProofReport *report, const char *format, ...) {
  va_list values;
  va_start(values, format);
  (void)vsnprintf(report->reason, sizeof report->reason,
                  report->translate ? report->translate(format) : format, values);
  va_end(values);
  return false;
}

#define FAIL(reader, ...)                                                                                    \
  ((reader)->has_failed = (reader)->has_failed || !proof_refuse((reader)->report, __VA_ARGS__))

static bool is_blank(char c) {
  return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

static bool is_digit(char c) {
  return '0' <= c && c <= '9';
}

static void skip_blanks(Reader *reader) {
  for (; reader->at < reader->end && is_blank(*reader->at); reader->at++)
    reader->line += *reader->at == '\n';
}

/* Passes over @text if that comes next. */
static bool take(Reader *reader, const char *text) {
  size_t length = strlen(text);
  if (reader->has_failed || (size_t)(reader->end - reader->at) < length ||
      memcmp(reader->at, text, length) != 0)
    return false;
  reader->at += length;
  return true;
}

static bool take_token(Reader *reader, const char *text) {
  skip_blanks(reader);
  return take(reader, text);
}

/* No word of the format starts with another, and a blank must follow each. */
static bool take_word(Reader *reader, const char *word) {
  if (!take_token(reader, word))
    return false;
  if (reader->at < reader->end && !is_blank(*reader->at))
    FAIL(reader, "line %d has a word that a proof cannot have", reader->line);
  return !reader->has_failed;
}

static void expect(Reader *reader, const char *word) {
  if (!take_word(reader, word))
    FAIL(reader, "line %d should have “%s”", reader->line, word);
}

static long long read_digits(Reader *reader, long long least, long long most) {
  bool is_negative = reader->at < reader->end && *reader->at == '-';
  const char *start = reader->at + is_negative, *at = start;
  long long value = 0;
  for (; at < reader->end && is_digit(*at) && value <= PROOF_MAX_NUMBER / 10; at++)
    value = 10 * value + (*at - '0');
  value = is_negative ? -value : value;
  bool has_ended = at == reader->end || is_blank(*at) || *at == '*' || *at == ',' || *at == '}';
  if (at == start || !has_ended || (*start == '0' && at > start + 1) || value < least || value > most)
    FAIL(reader, "line %d should have a whole number from %lld to %lld", reader->line, least, most);
  reader->at = at;
  return reader->has_failed ? least : value;
}

static long long read_number(Reader *reader, long long least, long long most) {
  skip_blanks(reader);
  return read_digits(reader, least, most);
}

static int read_int(Reader *reader, int least, int most) {
  return (int)read_number(reader, least, most);
}

/* Reads @count numbers, among which 7*3 stands for 7 7 7, into @bytes or @numbers or neither. */
static void read_list(Reader *reader, int count, long long least, long long most, unsigned char *bytes,
                      long long *numbers) {
  for (int done = 0; done < count && !reader->has_failed;) {
    long long value = read_number(reader, least, most);
    int times = take(reader, "*") ? (int)read_digits(reader, 1, count - done) : 1;
    if (bytes)
      memset(bytes + done, (int)value, times);
    for (int i = 0; numbers && i < times; i++)
      numbers[done + i] = value;
    done += times;
  }
}

/* The first line. */

typedef enum { FORMAT, VERSION, K, LOWER_BOUND, ERROR, WIDTH, HEIGHT, FIELDS } Field;

static const struct {
  const char *name;
  long long least, most;
} fields[FIELDS] = {
    [FORMAT] = {"\"format\"", 0, 0},
    [VERSION] = {"\"version\"", 1, INT_MAX},
    [K] = {"\"k\"", 1, PROOF_MAX_K},
    [LOWER_BOUND] = {"\"lower_bound\"", 0, PROOF_MAX_NUMBER},
    [ERROR] = {"\"error\"", 0, PROOF_MAX_NUMBER},
    [WIDTH] = {"\"width\"", 1, PROOF_MAX_SIDE},
    [HEIGHT] = {"\"height\"", 1, PROOF_MAX_SIDE},
};

static void read_field(Reader *reader, long long *values, bool *is_given) {
  Field field = 0;
  while (field < FIELDS && !take_token(reader, fields[field].name))
    field++;
  if (field == FIELDS || is_given[field] || !take_token(reader, ":")) {
    FAIL(reader, "the first line has a field that is unknown, or given twice");
    return;
  }
  is_given[field] = true;
  if (field == FORMAT && !take_token(reader, "\"rbp-proof\""))
    FAIL(reader, "this is not a proof: its first line does not name the format rbp-proof");
  else if ((field == LOWER_BOUND || field == ERROR) && take_token(reader, "null"))
    values[field] = PROOF_NULL;
  else if (field != FORMAT)
    values[field] = read_number(reader, fields[field].least, fields[field].most);
  if (field == VERSION && values[field] > PROOF_VERSION)
    FAIL(reader, "the proof has format version %lld, which needs a newer checker", values[field]);
}

static void read_claim(Reader *reader, Proof *proof) {
  long long values[FIELDS] = {0};
  bool is_given[FIELDS] = {false};
  take(reader, "\xef\xbb\xbf");
  if (!take(reader, "{"))
    FAIL(reader, "this is not a proof: its first line does not name the format rbp-proof");
  do
    read_field(reader, values, is_given);
  while (take_token(reader, ","));
  bool is_whole = take_token(reader, "}") && reader->line == 1;
  skip_blanks(reader);
  if (!is_whole || reader->line == 1)
    FAIL(reader, "the first line is not a whole JSON object that ends with LF");
  for (Field field = 0; field < FIELDS; field++)
    if (!is_given[field])
      FAIL(reader, "the first line lacks %s", fields[field].name);
  if (values[WIDTH] * values[HEIGHT] > PROOF_MAX_PIXELS)
    FAIL(reader, "the proof is too large: its mask has more than %d pixels", PROOF_MAX_PIXELS);
  proof->version = (int)values[VERSION];
  proof->k = (int)values[K];
  proof->lower_bound = values[LOWER_BOUND];
  proof->error = values[ERROR];
  proof->width = (int)values[WIDTH];
  proof->height = (int)values[HEIGHT];
}

/* The problem and the blanket. */

static int read_rule(Reader *reader, const char *name, int most, int otherwise) {
  return take_word(reader, name) ? read_int(reader, 1, most) : otherwise;
}

static void read_aspect(Reader *reader, const char *name, int *aspect, bool is_least) {
  bool is_given = take_word(reader, name);
  aspect[0] = is_given ? read_int(reader, 1, INT_MAX) : !is_least;
  aspect[1] = is_given ? read_int(reader, 1, INT_MAX) : is_least;
}

static void read_rules(Reader *reader, Proof *proof) {
  proof->inside = take_word(reader, "inside");
  proof->cover = take_word(reader, "cover");
  proof->uncovered_cost = read_rule(reader, "uncovered-cost", PROOF_MAX_COST, 1);
  proof->overflow_cost = read_rule(reader, "overflow-cost", PROOF_MAX_COST, 1);
  proof->min_width = read_rule(reader, "min-width", INT_MAX, 1);
  proof->max_width = read_rule(reader, "max-width", INT_MAX, INT_MAX);
  proof->min_height = read_rule(reader, "min-height", INT_MAX, 1);
  proof->max_height = read_rule(reader, "max-height", INT_MAX, INT_MAX);
  read_aspect(reader, "min-aspect", proof->min_aspect, true);
  read_aspect(reader, "max-aspect", proof->max_aspect, false);
  proof->snap = 1;
  if (proof->version < 2)
    return;
  proof->overlap = take_word(reader, "overlap");
  for (; proof->size_count < PROOF_MAX_SIZES && take_word(reader, "size"); proof->size_count++)
    for (int i = 0; i < 2; i++)
      proof->sizes[proof->size_count][i] = read_int(reader, 1, PROOF_MAX_SIDE);
  proof->snap = read_rule(reader, "snap", PROOF_MAX_SIDE, 1);
  proof->pad = read_rule(reader, "pad", PROOF_MAX_SIDE / 2, 0);
  proof->fewest = take_word(reader, "fewest");
}

static void read_planes(Reader *reader, Proof *proof) {
  static const char *const names[PROOF_PLANES] = {"shape", "soft", "keep-out", "must-cover", "ignore"};
  for (ProofPlane plane = 0; plane < PROOF_PLANES; plane++) {
    if (plane == PROOF_SHAPE)
      expect(reader, names[plane]);
    if (reader->has_failed || (plane != PROOF_SHAPE && !take_word(reader, names[plane])))
      continue;
    proof->planes[plane] = calloc(proof->width, proof->height);
    if (!proof->planes[plane])
      FAIL(reader, "there is too little memory");
    read_list(reader, proof->width * proof->height, 0, plane == PROOF_SOFT ? 255 : 1, proof->planes[plane],
              NULL);
  }
}

static ProofRect read_cell(Reader *reader, int width, int height) {
  int x = read_int(reader, 0, width - 1), y = read_int(reader, 0, height - 1);
  return (ProofRect){x, y, x + 1, y + 1};
}

static ProofRect read_rect(Reader *reader, int width, int height) {
  ProofRect rect = read_cell(reader, width, height);
  rect.right = rect.left + read_int(reader, 1, width - rect.left);
  rect.bottom = rect.top + read_int(reader, 1, height - rect.top);
  return rect;
}

static void read_rects(Reader *reader, Proof *proof, const char *word) {
  while (take_word(reader, word))
    if (proof->rect_count < PROOF_MAX_RECTS)
      proof->rects[proof->rect_count++] = read_rect(reader, proof->width, proof->height);
    else
      FAIL(reader, "the proof is too large: it has more than %d rectangles", PROOF_MAX_RECTS);
}

/* The grid and the tree. */

/* Returns the number of cells between the edges. */
static int read_edges(Reader *reader, const char *word, int side, int *edges) {
  expect(reader, word);
  int count = read_int(reader, 0, side);
  for (int i = 0; i <= count; i++)
    edges[i] = read_int(reader, i == 0 ? 0 : edges[i - 1] + 1, side);
  return count;
}

static void read_leaf(Reader *reader, Proof *proof, ProofNode *leaf) {
  long long work = (long long)proof->columns * proof->rows * proof->rows;
  if (++proof->leaf_count > PROOF_MAX_LEAVES || proof->leaf_count * work > PROOF_MAX_WORK)
    FAIL(reader, "the proof is too large: it has more than %d leaves on a grid of %d × %d cells",
         proof->leaf_count - 1, proof->columns, proof->rows);
  leaf->scale = read_int(reader, 0, MAX_SCALE);
  leaf->fee = read_number(reader, 0, PROOF_MAX_NUMBER);
  leaf->prices = reader->at;
  read_list(reader, proof->columns * proof->rows, -PROOF_MAX_NUMBER, PROOF_MAX_NUMBER, NULL, NULL);
}

/* The room for nodes is always a power of two. False after failing. */
static bool make_room(Reader *reader, Proof *proof) {
  size_t count = proof->node_count;
  if (count & (count - 1))
    return true;
  ProofNode *nodes = realloc(proof->nodes, (count > 0 ? 2 * count : 1) * sizeof(ProofNode));
  if (!nodes)
    FAIL(reader, "there is too little memory");
  proof->nodes = nodes ? nodes : proof->nodes;
  return nodes != NULL;
}

/* Reads a node and all below it, and returns its index. */
static int read_node(Reader *reader, Proof *proof, int depth) {
  if (depth > PROOF_MAX_DEPTH)
    FAIL(reader, "the proof is too deep: a leaf lies below more than %d decisions", PROOF_MAX_DEPTH);
  if (reader->has_failed || !make_room(reader, proof))
    return 0;
  int index = proof->node_count++;
  skip_blanks(reader);
  ProofNode node = {.kind = PROOF_LEAF, .line = reader->line};
  if (take_word(reader, "pair")) {
    node.kind = PROOF_PAIR;
    node.first = read_cell(reader, proof->columns, proof->rows);
    node.second = read_cell(reader, proof->columns, proof->rows);
  } else if (take_word(reader, "fix")) {
    node.kind = PROOF_FIX;
    node.first = read_rect(reader, proof->columns, proof->rows);
  } else if (take_word(reader, "take")) {
    node.kind = PROOF_TAKE;
    node.first = read_rect(reader, proof->columns, proof->rows);
  } else if (take_word(reader, "cell")) {
    node.kind = PROOF_CELL;
    node.first = read_cell(reader, proof->columns, proof->rows);
  } else if (take_word(reader, "leaf")) {
    read_leaf(reader, proof, &node);
  } else if (take_word(reader, "end")) {
    FAIL(reader, "a leaf is missing before line %d, so the tree misses some blankets", reader->line);
  } else {
    FAIL(reader, "line %d should have “%s”", reader->line, "leaf");
  }
  if (proof->overlap && (node.kind == PROOF_PAIR || node.kind == PROOF_FIX))
    FAIL(reader, "line %d has a decision that is not valid where rectangles may overlap", node.line);
  if (!proof->overlap && (node.kind == PROOF_TAKE || node.kind == PROOF_CELL))
    FAIL(reader, "line %d has a decision that is valid only where rectangles may overlap", node.line);
  if (node.kind != PROOF_LEAF) {
    node.yes = read_node(reader, proof, depth + 1);
    node.no = read_node(reader, proof, depth + 1);
  }
  proof->nodes[index] = node;
  return index;
}

static bool has_last_word(const char *text, size_t size) {
  while (size > 0 && is_blank(text[size - 1]))
    size--;
  return size > 3 && is_blank(text[size - 4]) && memcmp(text + size - 3, "end", 3) == 0;
}

static void read_all(Reader *reader, Proof *proof) {
  size_t size = reader->end - reader->at;
  if (size > PROOF_MAX_BYTES)
    FAIL(reader, "the proof is too large: it has more than %d MiB", (int)(PROOF_MAX_BYTES >> 20));
  bool has_end = has_last_word(reader->at, size);
  if (!has_end && (size == 0 || *reader->at == '{') && !memchr(reader->at, '\n', size))
    FAIL(reader, "the proof is cut short: its last word is not “end”");
  read_claim(reader, proof);
  if (!has_end)
    FAIL(reader, "the proof is cut short: its last word is not “end”");
  read_rules(reader, proof);
  read_planes(reader, proof);
  read_rects(reader, proof, "pin");
  proof->pin_count = proof->rect_count;
  if (proof->error != PROOF_NULL)
    read_rects(reader, proof, "rectangle");
  proof->columns = read_edges(reader, "columns", proof->width, proof->xs);
  proof->rows = read_edges(reader, "rows", proof->height, proof->ys);
  read_node(reader, proof, 0);
  expect(reader, "end");
  skip_blanks(reader);
  if (reader->at != reader->end)
    FAIL(reader, "line %d comes after the end", reader->line);
}

Proof *proof_read(const char *text, size_t size, ProofReport *report) {
  Reader reader = {.at = text, .end = text + size, .line = 1, .report = report};
  Proof *proof = calloc(1, sizeof(Proof));
  if (!proof) {
    proof_refuse(report, "there is too little memory");
    return NULL;
  }
  proof->end = reader.end;
  read_all(&reader, proof);
  if (!reader.has_failed)
    return proof;
  proof_free(proof);
  return NULL;
}

void proof_read_prices(const Proof *proof, const ProofNode *leaf, long long *prices) {
  Reader reader = {.at = leaf->prices, .end = proof->end, .report = &(ProofReport){0}};
  read_list(&reader, proof->columns * proof->rows, -PROOF_MAX_NUMBER, PROOF_MAX_NUMBER, NULL, prices);
}

void proof_free(Proof *proof) {
  for (ProofPlane plane = 0; plane < PROOF_PLANES; plane++)
    free(proof->planes[plane]);
  free(proof->nodes);
  free(proof);
}
