package dev.beacon.compile.verify;

import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.support.Mistakes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LostGuardsTests {

    private static final String SERVED = """
            routes:
              - {get: /a/:id, view: numbered, where: {id: int}, auth: true}
              - {get: /a/:id, view: named}
              - {any: /old, redirect: /new, status: 301, auth: true}
              - {get: /open, view: numbered}
              - {without-auth: true, routes: [{get: /mine, view: mine, auth: true}]}
              - {get: /staff/list, view: list}
              - {get: /staff/news, view: news, without-auth: true}
              - {when: /staff/**, middleware: "role:STAFF"}
              - {group: /b, routes: [{otherwise: B::missing, auth: true}]}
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
            {without-auth: on, routes: [{get: /mine, view: mine}]}                          => 1
            {without-auth: on, routes: [{get: /mine, view: mine, without-auth: on}]}        => 0
            {get: /staff/list, view: list}                                                  => 1
            {get: /staff/news, view: news, without-auth: on}                                => 1
            {get: /staff/list, view: list}, {when: /staff/**, middleware: log}              => 1
            {get: /staff/list, view: list}, {post: /new, view: new}, {when: /**, middleware: auth, methods: POST} => 1
            {get: /staff/list, view: list}, {when: /**, middleware: auth}                   => 0
            {get: /staff/list, view: list, auth: true}                                      => 0
            {get: /staff/list, view: list, without-auth: on}                                => 0
            {group: /b, routes: [{otherwise: B::missing}]}                                  => 1
            {group: /b, routes: [{otherwise: B::missing, without-auth: on}]}                => 0
            """)
    void refusesOnlyWhatWouldNewlyBeOpen(String entry, int mistakes) {
        LostGuards guards = new LostGuards();
        guards.accepted(table(load(SERVED)));

        Mistakes found = new Mistakes();
        guards.check(table(load("routes: [" + entry + "]")), found);
        assertThat(found.count()).isEqualTo(mistakes);
    }
}
