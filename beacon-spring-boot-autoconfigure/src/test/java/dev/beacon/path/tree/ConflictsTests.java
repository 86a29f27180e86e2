package dev.beacon.path.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictsTests {

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            GET,POST /u/:id; POST /u/:name  GET,POST /u/:id hides [POST]
            GET /x; GET,PUT /x  GET /x overlaps [GET]
            GET /x; PUT /x; GET,PUT /x  GET /x hides [GET]; PUT /x hides [PUT]
            /x; GET /x  /x hides [GET]
            GET /x; /x  GET /x overlaps [GET]
            /x/*all; /x/**  /x/*all hides []
            /x; HEAD /x  /x overlaps [HEAD]
            /x; /x(/:y)  /x overlaps []
            /x; /x/:z; /x(/:y)  /x hides []; /x/:z hides []
            /{a:number}; /{b:^\\d+$}  /{a:number} hides []
            /:a; /{b:segment}  /:a hides []
            ~/(?<a>.+); ~/(?<b>.+)  ~/(?<a>.+) hides []
            :a.example.com /; :b.Example.com. /  :a.example.com / hides []
            PURGE /x; PURGE /x  PURGE /x hides [PURGE]
            GET /x; /x; GET /x  GET /x overlaps [GET]; GET /x hides [GET]
            /x; GET /x; GET /x  /x hides [GET]; /x hides [GET]
            /x; HEAD /x; HEAD /x  /x overlaps [HEAD]; HEAD /x hides [HEAD]
            GET /x; HEAD /x  ''
            /x; /x/  ''
            /{a:int}; /{a:alpha}; /:a  ''
            /x(/a)(/a)  ''
            example.com /; example.com:81 /; *.example.com /; /  ''
            """)
    void pairsRoutesOfOneShape(String routes, String conflicts) {
        assertThat(Trees.builder(routes.split("; ")).build().conflicts(route -> "").stream()
                        .map(each -> each.earlier()
                                + (each.unreachable() ? " hides " : " overlaps ")
                                + each.methods().names())
                        .collect(Collectors.joining("; ")))
                .isEqualTo(conflicts);
    }

    @Test
    void copiesArePairedOnlyWithTheFirst() {
        String[] copies = Collections.nCopies(500, "GET /x").toArray(String[]::new);
        assertThat(Trees.builder(copies).build().conflicts(route -> "")).hasSize(499);
    }
}
