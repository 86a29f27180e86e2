package tracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers.springSecurity;

import jakarta.persistence.EntityManagerFactory;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;

@SpringBootTest
class TrackerTests {

    @Autowired
    private Projects projects;

    private final MockHttpSession session = new MockHttpSession();
    private MockMvc mvc;
    private Statistics statistics;
    private String ours;
    private String theirs;
    private String theirIssue;

    @BeforeEach
    void fill(@Autowired WebApplicationContext context, @Autowired Accounts accounts, @Autowired Issues issues) {
        issues.deleteAll();
        projects.deleteAll();
        accounts.deleteAll();
        ours = "/projects/"
                + projects.save(new Project(accounts.save(new Account("acme", "secret")), "Rocket", "ada"))
                        .getId();
        Project other = projects.save(new Project(accounts.save(new Account("beta", "other")), "Hidden", "ada"));
        theirs = "/projects/" + other.getId();
        theirIssue = "/issues/" + issues.save(new Issue(other, "Hidden")).getId();
        mvc = MockMvcBuilders.webAppContextSetup(context)
                .apply(springSecurity())
                .build();
        statistics = context.getBean(EntityManagerFactory.class)
                .unwrap(SessionFactory.class)
                .getStatistics();
        statistics.clear();
    }

    private static MockHttpServletRequestBuilder request(String method, String path) {
        return MockMvcRequestBuilders.request(
                HttpMethod.valueOf(method), URI.create("http://acme.tracker.test" + path));
    }

    private MockHttpServletResponse send(String caller, String method, String path) throws Exception {
        var authorities = AuthorityUtils.createAuthorityList(caller.equals("stranger") ? "MEMBER_beta" : "MEMBER_acme");
        return mvc.perform(request(method, path)
                        .with(user(caller).authorities(authorities))
                        .with(csrf())
                        .session(session))
                .andReturn()
                .getResponse();
    }

    @Test
    void aCheckAndItsHandlerShareOneQuery() throws Exception {
        assertThat(send("ada", "GET", ours + "/edit").getContentAsString())
                .contains("value=\"Rocket\"", "action=\"" + ours + "\"");
        assertThat(statistics.getPrepareStatementCount())
                .as("one for the account, and one for the project")
                .isEqualTo(2);
        assertThat(send("bob", "GET", ours + "/edit").getStatus()).isEqualTo(403);
    }

    @Test
    void aCallerWhomAnEarlierCheckRefusesCostsNoQuery() throws Exception {
        assertThat(mvc.perform(request("GET", ours + "/edit"))
                        .andReturn()
                        .getResponse()
                        .getStatus())
                .isEqualTo(401);
        assertThat(send("stranger", "GET", ours + "/edit").getStatus()).isEqualTo(403);
        assertThat(send("stranger", "GET", "/projects/0/edit").getStatus()).isEqualTo(403);
        assertThat(statistics.getPrepareStatementCount()).isZero();
    }

    @Test
    void aChildUnderTheWrongParentIsNotFound() throws Exception {
        for (String path : List.of(theirs, theirs + "/edit", theirs + "/issues", theirIssue, "/projects/abc")) {
            assertThat(send("ada", "GET", path).getStatus()).as(path).isEqualTo(404);
        }
    }

    @Test
    void noFieldChangesTheBoundEntity() throws Exception {
        String fields = "?name=Changed&owner=bob&project.owner=bob&project=" + theirs.replaceAll("\\D", "");

        assertThat(send("bob", "POST", ours + "/touch" + fields).getRedirectedUrl())
                .isEqualTo("/projects");

        assertThat(projects.findAll())
                .map(project -> project.getName() + " " + project.getOwner())
                .containsExactlyInAnyOrder("Rocket ada", "Hidden ada");
    }

    @Test
    void aFormIsRefusedOrSavedWithAFlash() throws Exception {
        MockHttpServletResponse refused = send("ada", "PUT", "/en" + ours + "?name=");
        assertThat(refused.getStatus()).isEqualTo(422);
        assertThat(refused.getContentAsString()).contains("must not be blank");
        assertThat(send("ada", "PUT", "/de" + ours + "?name=").getContentAsString())
                .contains("darf nicht leer sein");

        MockHttpServletResponse saved = send("ada", "PUT", "/de" + ours + "?name=Shuttle");
        assertThat(saved.getStatus()).isEqualTo(303);
        assertThat(saved.getRedirectedUrl()).isEqualTo("/de" + ours);
        assertThat(send("ada", "GET", saved.getRedirectedUrl()).getContentAsString())
                .contains("<p>Saved</p>", "<h1>Shuttle</h1>");
    }

    @Test
    void linksKeepTheAccountAndTheLocale() throws Exception {
        assertThat(send("ada", "GET", "/de/projects").getContentAsString())
                .contains("Projekte", "href=\"/de" + ours + "\"")
                .doesNotContain("Hidden");
        assertThat(send("ada", "GET", ours).getContentAsString())
                .contains("href=\"/projects\" class=\"active\"", "href=\"/de" + ours + "\"", "<footer>acme<");
    }

    @Test
    void issuesAreMadeBelowTheirProjectAndLiveBesideIt() throws Exception {
        String issue = send("bob", "POST", ours + "/issues?title=Leak").getRedirectedUrl();

        assertThat(issue).matches("/issues/\\d+");
        assertThat(send("bob", "GET", issue).getContentAsString()).isEqualTo("Leak");
        assertThat(send("bob", "DELETE", issue).getRedirectedUrl()).isEqualTo(ours + "/issues");
    }

    @Test
    void aTokenSignsInAndIsThrottledByItself() throws Exception {
        List<Integer> statuses = new ArrayList<>();
        for (String token : List.of("secret", "wrong", "other", "secret", "secret")) {
            statuses.add(mvc.perform(request("GET", "/api" + ours + "/issues").header("X-Token", token))
                    .andReturn()
                    .getResponse()
                    .getStatus());
        }

        assertThat(statuses).containsExactly(200, 401, 403, 200, 429);
    }
}
