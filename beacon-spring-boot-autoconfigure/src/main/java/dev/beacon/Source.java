package dev.beacon;

import java.io.Serializable;

/**
 * Where something was declared.
 *
 * @param file the file's name, or a description of another origin
 * @param line the line, counted from 1, or 0 where it is not known
 */
public record Source(String file, int line) implements Serializable {

    /** As in {@code WebRoutes.java:12}. */
    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
