package dev.beacon.inspect;

import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;

/** Aligns rows for a terminal, where an ideograph or emoji takes two columns and an accent none. */
final class Columns {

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

    private final List<List<String>> columns = new ArrayList<>();

    /** Adds a column, unless all of its cells are empty. */
    void add(String heading, List<String> cells) {
        if (cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        List<String> column = new ArrayList<>();
        column.add(heading);
        cells.forEach(cell -> column.add(cell.isEmpty() ? EMPTY : Texts.printable(cell)));
        columns.add(column);
    }

    /** The headings and the rows, each ending in a line break. */
    String render() {
        int[] widths = columns.stream()
                .mapToInt(
                        column -> column.stream().mapToInt(Columns::width).max().orElse(0))
                .toArray();
        int rows = columns.isEmpty() ? 0 : columns.get(0).size();
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < widths.length; column++) {
                String cell = columns.get(column).get(row);
                boolean last = column == widths.length - 1;
                text.append(cell).append(last ? "\n" : " ".repeat(widths[column] - width(cell) + GAP));
            }
        }
        return text.toString();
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
