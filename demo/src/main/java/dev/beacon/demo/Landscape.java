package dev.beacon.demo;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.core.io.ByteArrayResource;

/** Draws a sample picture: ridges that fade into the horizon, perhaps behind a lake. The colours are RGB. */
record Landscape(int sky, int horizon, int land, boolean lake) {

    private static final int WIDTH = 1200;
    private static final int RIDGES = 5;
    private static final int SHORE = 560;

    private static final String PICTURE = """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1200 800" width="1200" height="800">
            <linearGradient id="sky" x2="0" y2="1"><stop stop-color="#%06x"/><stop offset=".6" stop-color="#%06x"/></linearGradient>
            <radialGradient id="sun"><stop offset=".2" stop-color="#fffdf2"/><stop offset=".21" stop-color="#fffdf2" stop-opacity=".4"/>
            <stop offset="1" stop-color="#fffdf2" stop-opacity="0"/></radialGradient>
            <g id="scene"><rect width="1200" height="800" fill="url(#sky)"/><circle cx="%s" cy="%s" r="260" fill="url(#sun)"/>%s</g>
            %s</svg>
            """;

    private static final String LAKE = """
            <clipPath id="water"><rect y="560" width="1200" height="240"/></clipPath>
            <g clip-path="url(#water)"><use href="#scene" transform="matrix(1 0 0 -.6 0 896)"/>
            <rect y="560" width="1200" height="240" fill="#%06x" opacity=".4"/></g>
            """;

    Picture draw(Random random) {
        StringBuilder ridges = new StringBuilder();
        for (int i = 1; i <= RIDGES; i++) {
            int level = lake ? SHORE - 10 - (RIDGES - i) * 42 : 270 + i * 85;
            ridges.append(ridge(level, lake ? 210 - i * 30 : 170, blend((double) i / RIDGES), random));
        }
        String svg = PICTURE.formatted(
                sky,
                horizon,
                250 + random.nextInt(700),
                170 + random.nextInt(90),
                ridges,
                lake ? LAKE.formatted(sky) : "");
        return new Picture("image/svg+xml", new ByteArrayResource(svg.getBytes(StandardCharsets.UTF_8)));
    }

    /** Midpoint displacement: each pass halves the steps and moves the new points by less. */
    private static String ridge(int level, double roughness, int colour, Random random) {
        int steps = 128;
        double[] heights = new double[steps + 1];
        heights[0] = level + (random.nextDouble() - .5) * roughness;
        heights[steps] = level + (random.nextDouble() - .5) * roughness;
        for (int half = steps / 2; half > 0; half /= 2) {
            double reach = roughness * 1.6 * Math.pow(2.0 * half / steps, .85);
            for (int i = half; i < steps; i += 2 * half) {
                heights[i] = (heights[i - half] + heights[i + half]) / 2 + (random.nextDouble() - .5) * reach;
            }
        }
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> i * WIDTH / steps + "," + Math.round(heights[i]))
                .collect(Collectors.joining(
                        " ", "<polygon fill=\"#%06x\" points=\"0,800 ".formatted(colour), " 1200,800\"/>"));
    }

    /** The colour that lies this share of the way from the horizon's to the land's. */
    private int blend(double share) {
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            double channel = ((horizon >> shift) & 0xff) * (1 - share) + ((land >> shift) & 0xff) * share;
            colour |= (int) channel << shift;
        }
        return colour;
    }
}
