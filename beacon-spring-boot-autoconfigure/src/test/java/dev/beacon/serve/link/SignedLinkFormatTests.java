package dev.beacon.serve.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.TestApp;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;

/** Links in format 1 still let their holders in. Never make them anew: 0.2.0 (commit 6b11766) signed them. */
class SignedLinkFormatTests {

    private static final List<String> LINKS = List.of(
            "https://example.com/unsubscribe/ada?expires=1798761600&signature=d3793ab1af440020e4376143b1d2c62146647c3fe16c0a59bc04d29ace61f520",
            "https://example.com/files/a%20b/%C3%A9?a=2&a=1&z=1%202&expires=1798761600&signature=6368662b93ce7381ba504ce0e95e9c2b4656caab34f63cc76ea76c15af69da9c",
            "https://acme.example.com/invite?expires=1798761600&signature=de45ca1ff6515b9fe86e29c22b22e726e1152c358d24c11786b2a4c00446e1b4");

    static class BeforeTheyExpire {
        @Bean
        Clock clock() {
            return Clock.fixed(Instant.parse("2026-12-31T23:59:59Z"), ZoneOffset.UTC);
        }
    }

    @Test
    void linksOfAnEarlierReleaseOpen() {
        try (TestApp app = TestApp.with(BeforeTheyExpire.class)
                .properties("beacon.signing.keys=the key of the links in format one")
                .routes(router -> router.group(signed -> {
                            signed.get("/unsubscribe/:user", request -> "in").withName("unsubscribe");
                            signed.get("/files/*path", request -> "in").withName("file");
                            signed.domain(
                                    ":team.example.com",
                                    site -> site.get("/invite", request -> "in").withName("invite"));
                        })
                        .withAuth("signed"))
                .start()) {
            for (String link : LINKS) {
                URI uri = URI.create(link);
                String target = uri.getRawPath() + "?" + uri.getRawQuery();
                String host = "Host: " + uri.getHost();

                assertThat(app.get(target, host).body()).as(link).isEqualTo("in");
                assertThat(app.get(target + "&x=1", host).status()).as(link).isEqualTo(403);
            }
        }
    }
}
