package dev.beacon.yaml;

import static dev.beacon.yaml.Fixtures.load;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LostGuardsTests {

    private static final String SERVED = """
            routes:
              - {get: /a/:id, view: numbered, where: {id: int}, auth: true}
              - {get: /a/:id, view: named}
              - {any: /old, redirect: /new, status: 301, auth: true}
              - {get: /open, view: numbered}
            """;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            {get: /a/:id, view: numbered, where: {id: int}} => 1
            {get: /a/:id, view: other}                      => 1
            {any: /a/:id, view: other}                      => 1
            {get: /moved, view: numbered}                   => 1
            {get: /old, redirect: /new}                     => 1
            {get: /a/:id, view: numbered, without-auth: on} => 0
            {get: /a/:id, view: named}                      => 0
            {get: /open, view: numbered}                    => 0
            {post: /a/:id, view: other}                     => 0
            """)
    void refusesOnlyWhatWouldNewlyBeOpen(String entry, int mistakes) {
        assertThat(new LostGuards()
                        .check(
                                load(SERVED).getRoutes(),
                                load("routes: [" + entry + "]").getRoutes()))
                .hasSize(mistakes);
    }
}
