package dev.beacon.inspect;

import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Aligns rows for a terminal, where an ideograph or emoji takes two columns and an accent none. */
final class Columns<T> {

    private static final String EMPTY = "-";
    private static final int GAP = 2;

    /** First and last code points of the main wide blocks: Hangul, CJK, full-width forms and emoji. */
    private static final int[][] WIDE = {
        {0x1100, 0x115F},
        {0x2E80, 0x303E},
        {0x3041, 0xA4CF},
        {0xAC00, 0xD7A3},
        {0xF900, 0xFAFF},
        {0xFE30, 0xFE6F},
        {0xFF01, 0xFF60},
        {0xFFE0, 0xFFE6},
        {0x1F300, 0x1F64F},
        {0x1F680, 0x1F6FF},
        {0x1F900, 0x1FAFF},
        {0x20000, 0x3FFFD}
    };

    private final List<T> rows;

    /** The headings, and then a line for each row. */
    private final List<StringBuilder> lines;

    Columns(List<T> rows) {
        this.rows = rows;
        this.lines = Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    }

    /** Adds a column, unless all of its cells are absent or empty. */
    Columns<T> add(String heading, Function<T, @Nullable Object> cellOf) {
        List<String> cells = new ArrayList<>();
        rows.forEach(row -> cells.add(Objects.toString(cellOf.apply(row), "")));
        if (!cells.stream().allMatch(String::isEmpty)) {
            cells.replaceAll(cell -> cell.isEmpty() ? EMPTY : Texts.printable(cell));
            cells.add(0, heading);
            int width = cells.stream().mapToInt(Columns::width).max().orElse(0) + GAP;
            for (int i = 0; i < cells.size(); i++) {
                lines.get(i).append(cells.get(i)).append(" ".repeat(width - width(cells.get(i))));
            }
        }
        return this;
    }

    /** The headings and the rows, each ending in a line break; or nothing, where there are no rows. */
    String render() {
        Stream<String> text = lines.stream().map(line -> line.toString().stripTrailing() + "\n");
        return rows.isEmpty() ? "" : text.collect(Collectors.joining());
    }

    private static int width(String text) {
        return text.codePoints().map(Columns::width).sum();
    }

    private static int width(int codePoint) {
        int type = Character.getType(codePoint);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK) {
            return 0;
        }
        for (int[] block : WIDE) {
            if (codePoint <= block[1]) {
                return codePoint >= block[0] ? 2 : 1;
            }
        }
        return 1;
    }
}
