package dev.beacon.inspect.baseline;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.util.FileCopyUtils;
import org.springframework.util.StringUtils;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads a baseline file, and throws a {@link Mistake} that names the cause if it is not a whole one. */
record BaselineReader(Path file) {

    private static final int MOST_MEGABYTES = 32;
    private static final Pattern CONFLICT_MARKER = Pattern.compile("(<{7}|={7}|>{7}|\\|{7}).*");
    private static final String WRITE_AGAIN =
            "Restore it from version control, or write it again with --beacon.print=baseline.";

    private record Line(int number, String text) {}

    Baseline read() {
        List<Line> lines = new ArrayList<>();
        int number = 0;
        for (String text : (Iterable<String>) text().lines().map(String::strip)::iterator) {
            number++;
            if (CONFLICT_MARKER.matcher(text).matches()) {
                throw mistake(
                        "has a merge conflict at line " + number,
                        "Take either side, check it with --beacon.print=changes, and then write it again.");
            }
            if (!text.isEmpty() && !text.startsWith("#")) {
                lines.add(checkCharacters(new Line(number, text)));
            }
        }
        checkFirstAndLast(lines);
        return parse(lines.subList(1, lines.size() - 1));
    }

    private String text() {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_MEGABYTES << 20);
            if (in.read() >= 0) {
                throw mistake("is larger than " + MOST_MEGABYTES + " MB", "Check that this is the right file.");
            }
            return FileCopyUtils.copyToString(new UnicodeReader(new ByteArrayInputStream(bytes)));
        } catch (NoSuchFileException ex) {
            throw mistake("does not exist", "Write it with --beacon.print=baseline, or correct its path.");
        } catch (CharacterCodingException ex) {
            throw mistake("is not text in UTF-8 or UTF-16", WRITE_AGAIN);
        } catch (IOException ex) {
            throw mistake("cannot be read: " + Texts.printable(ex), "Check its path and its permissions.");
        }
    }

    /** Beacon writes only printable ASCII. A no-break space, say, would make equal lines differ for no visible reason. */
    private Line checkCharacters(Line line) {
        int odd = line.text
                .codePoints()
                .filter(letter -> letter < ' ' || letter > '~')
                .findFirst()
                .orElse(-1);
        if (odd == 0) {
            throw mistake("is binary, or in UTF-16 without a byte order mark", "Save it as UTF-8.");
        }
        if (odd > 0) {
            throw mistake(
                    "has the character U+%04X, which Beacon never writes, at %s".formatted(odd, describe(line)),
                    WRITE_AGAIN);
        }
        return line;
    }

    private void checkFirstAndLast(List<Line> lines) {
        if (lines.isEmpty()) {
            throw mistake("is empty, as the shell's > leaves it when the application fails to start", WRITE_AGAIN);
        }
        Line first = lines.get(0);
        if (!first.text.startsWith(Baseline.HEADER)) {
            boolean hasHeader = lines.stream().anyMatch(line -> line.text.startsWith(Baseline.HEADER));
            throw hasHeader
                    ? mistake(
                            "has other output before its header, at " + describe(first),
                            "Write it with java -jar, not through a build tool, and have main() print nothing before it runs the application.")
                    : mistake(
                            "does not start with '" + Baseline.HEADER + Baseline.FORMAT + "', but with "
                                    + describe(first),
                            WRITE_AGAIN);
        }
        String format = first.text.substring(Baseline.HEADER.length());
        if (!format.equals(Baseline.FORMAT)) {
            throw mistake(
                    "has format " + quote(format) + ", and this version of Beacon reads format " + Baseline.FORMAT,
                    "Use the version of Beacon that wrote it, or a later one.");
        }
        int end = lines.stream().map(Line::text).toList().indexOf(Baseline.END);
        if (end < 0) {
            throw mistake("is cut off: its last line is not '" + Baseline.END + "'", WRITE_AGAIN);
        }
        if (end < lines.size() - 1) {
            throw mistake("goes on after its end, at " + describe(lines.get(end + 1)), WRITE_AGAIN);
        }
    }

    private Baseline parse(List<Line> lines) {
        Baseline baseline = new Baseline(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Line line : lines) {
            if (line.text.startsWith(Baseline.PROFILE)) {
                baseline.profiles().add(line.text.substring(Baseline.PROFILE.length()));
            } else if (line.text.startsWith(Baseline.MEANING)) {
                baseline.meanings().add(line.text.substring(Baseline.MEANING.length()));
            } else {
                Row row = Row.parse(line.text);
                if (row == null) {
                    throw mistake(
                            "has no endpoint like 'GET /orders | signed in | rule' at " + describe(line), WRITE_AGAIN);
                }
                baseline.rows().add(row);
            }
        }
        return baseline;
    }

    private static String describe(Line line) {
        return "line " + line.number + ": " + quote(line.text);
    }

    private static String quote(String text) {
        return Texts.quote(StringUtils.truncate(text));
    }

    private Mistake mistake(String problem, String remedy) {
        return new Mistake("The baseline " + Texts.printable(file.toAbsolutePath()) + " " + problem + ".", remedy);
    }
}
