package tracker;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.beacon.Handler;
import dev.beacon.Router;
import dev.beacon.Routes;
import jakarta.persistence.EntityManager;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.context.WebApplicationContext;

/** A link that {@code url} makes from an entity leads to that entity, by id or by slug, or {@code url} throws. */
@SpringBootTest
@Transactional
class LinksLeadBackTests {

    private static final int ACCOUNTS = 120;
    private static final List<String> ODD_SLUGS = List.of("new", "NEW", "", ".", "..", "a.json", "a", "A");
    private static final String LETTERS = "abcz019-_A./%+?#; é";

    record ByName(Projects projects) {

        Optional<Project> findByAccountAndName(Account account, String name) {
            return projects.findByAccount(account).stream()
                    .filter(project -> name.equals(project.getName()))
                    .findFirst();
        }
    }

    @TestConfiguration
    static class MoreRoutes {

        // spotless:off
        @Bean
        Routes moreRoutes() {
            Handler account = request -> "account " + request.param("it", Account.class).getId();
            Handler project = request -> "project " + request.param("it", Project.class).getId();
            Handler bySlug = to(Accounts::findBySlug);
            Handler byId = to(Projects::findByAccountAndId);
            Handler byName = to(ByName::findByAccountAndName);
            return root -> root.group(router -> router
                .get("/id/:it", account).withName("id").withBinding("it", to(Accounts::findById))
                .get("/slug/new", request -> "form")
                .get("/slug/:it", account).withName("slug").withBinding("it", bySlug, "slug")
                .get("/format(/:it)(.:format)", account).withName("format").withBinding("it", bySlug, "slug")
                .domain(":it.example.test", site -> site.get("/", account).withName("host"))
                    .withBinding("it", bySlug, "slug")
                .get("/no-key/:it", account).withName("no-key").withBinding("it", bySlug)
                .group("/of/:account", own -> own
                    .get("/id/:it", project).withName("project.id").withBinding("it", byId)
                    .get("/name/:it", project).withName("project.name").withBinding("it", byName, "name")
                    .get("/no-key/:it", project).withName("project.no-key").withBinding("it", byName))
                    .withBinding("account", bySlug, "slug"))
                .withoutAuth();
        }
        // spotless:on
    }

    @Autowired
    private Router router;

    private final Random random = new Random(20270101);
    private final Map<String, Integer> made = new HashMap<>();
    private MockMvc mvc;

    @Test
    void aLinkLeadsToItsEntityOrIsRefused(
            @Autowired WebApplicationContext context, @Autowired EntityManager entities, @Autowired Projects projects)
            throws Exception {
        mvc = MockMvcBuilders.webAppContextSetup(context).build();
        List<String> slugs = slugs();
        for (String slug : slugs) {
            Account account = new Account(slug, null);
            entities.persist(account);
            entities.persist(new Project(account, slugs.get(random.nextInt(slugs.size())), "ada"));
        }
        entities.flush();
        // A project's account is now one of Hibernate's lazy proxies, as it is in a real page.
        entities.clear();

        for (Project project : projects.findAll()) {
            Account account = project.getAccount();
            for (String route : List.of("id", "slug", "format", "host", "no-key")) {
                follow(route, Map.of("it", account), "account " + account.getId());
                follow(route, Map.of("it", project), "nothing, since a project is no account");
            }
            for (String route : List.of("project.id", "project.name", "project.no-key")) {
                follow(route, Map.of("account", account, "it", project), "project " + project.getId());
            }
        }

        assertThat(made).containsOnlyKeys("id", "slug", "format", "host", "project.id", "project.name");
        assertThat(made).containsEntry("id", slugs.size());
        assertThat(made.values()).allMatch(links -> links > ACCOUNTS / 3);
        assertThat(made.get("slug")).isBetween(ACCOUNTS / 2, slugs.size() - 1);
    }

    /** Distinct slugs: small numbers that are other accounts' ids, text that a URL would change, and none at all. */
    private List<String> slugs() {
        Set<String> slugs = new HashSet<>(ODD_SLUGS);
        while (slugs.size() < ACCOUNTS) {
            StringBuilder slug = new StringBuilder();
            random.ints(1 + random.nextInt(4), 0, LETTERS.length()).forEach(i -> slug.append(LETTERS.charAt(i)));
            slugs.add(random.nextInt(3) == 0 ? String.valueOf(1 + random.nextInt(ACCOUNTS)) : slug.toString());
        }
        List<String> all = new ArrayList<>(slugs);
        all.add(null);
        return all;
    }

    private void follow(String route, Map<String, ?> values, String expected) throws Exception {
        String link;
        try {
            link = router.url(route, values);
        } catch (IllegalArgumentException refused) {
            return;
        }
        made.merge(route, 1, Integer::sum);
        URI uri = URI.create(link);
        // URI.getHost() is null for a host with an underscore.
        var request = get(uri).header("Host", Objects.requireNonNullElse(uri.getAuthority(), "localhost"));
        assertThat(mvc.perform(request).andReturn().getResponse().getContentAsString())
                .as(link)
                .isEqualTo(expected);
    }
}
