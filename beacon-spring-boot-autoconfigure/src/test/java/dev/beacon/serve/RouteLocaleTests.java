package dev.beacon.serve;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorViewResolver;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.result.MockMvcResultMatchers;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;
import org.springframework.web.servlet.view.FragmentsRendering;

class RouteLocaleTests {

    private static TestApp app;

    @Controller
    static class Pages {

        @ResponseBody
        String argument(Locale locale) {
            return locale + " " + LocaleContextHolder.getLocale();
        }

        Callable<ModelAndView> later() {
            return () ->
                    new ModelAndView(LocaleContextHolder.getLocale().equals(Locale.GERMAN) ? "pages/greeting" : "none");
        }

        String fail() {
            throw new ArithmeticException();
        }

        @ExceptionHandler
        String sorry(ArithmeticException thrown) {
            return "pages/greeting";
        }

        FragmentsRendering fragments() {
            return FragmentsRendering.fragment("pages/greeting").build();
        }

        String leave() {
            return "redirect:/plain";
        }
    }

    static class ErrorPages implements ErrorViewResolver {

        @Override
        public ModelAndView resolveErrorView(HttpServletRequest request, HttpStatus status, Map<String, Object> model) {
            return new ModelAndView("pages/greeting");
        }
    }

    private static void pages(RouterDsl pages) {
        pages.view("/page", "pages/greeting");
        pages.get("/argument", to(Pages::argument));
        pages.get("/later", to(Pages::later));
        pages.get("/fail", to(Pages::fail));
        pages.get("/fragments", to(Pages::fragments));
        pages.get("/gone", request -> {
            throw new ResponseStatusException(HttpStatus.GONE);
        });
        pages.get("/leave", to(Pages::leave));
    }

    @BeforeAll
    static void start() {
        app = TestApp.with(ErrorPages.class)
                .properties("spring.messages.basename=pages/messages")
                .routes(router -> router.view("/plain", "pages/greeting")
                        .group("/site(/:locale)", RouteLocaleTests::pages)
                        .withLocale("locale")
                        .group(
                                "/{locale:de}",
                                german -> german.otherwise(request -> new ModelAndView("pages/greeting")))
                        .withLocale("locale"))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /site/de/page        | <p>Hallo 1,5</p> | de
            /site/en/page        | <p>Hello 1.5</p> | en
            /site/page           | <p>Salut 1,5</p> | fr
            /site/%21%21/page    | <p>Salut 1,5</p> | fr
            /plain               | <p>Salut 1,5</p> | fr
            /site/de/later       | <p>Hallo 1,5</p> | de
            /site/de/fail        | <p>Hallo 1,5</p> | de
            /site/de/fragments   | <p>Hallo 1,5</p> | de
            /site/de/gone        | <p>Hallo 1,5</p> | de
            /site/de/nothing     | <p>Hallo 1,5</p> | de
            /site/nothing/page/x | <p>Salut 1,5</p> | fr
            /nothing             | <p>Salut 1,5</p> | fr
            /de/nothing          | <p>Hallo 1,5</p> | de
            /site/argument       | fr fr            |
            /site/de-CH/argument | de_CH de_CH      |
            /site/de_AT/argument | de_AT de_AT      |
            """)
    void thePathBeatsTheHeader(String path, String body, String language) {
        Response response = app.get(path, "Accept-Language: fr", "Accept: text/html");

        assertThat(response.body().strip()).isEqualTo(body);
        assertThat(response.header("Content-Language")).isEqualTo(language);
    }

    @Test
    void anErrorPageHasTheLocaleOfItsOwnDomain() {
        try (TestApp domains = TestApp.with(ErrorPages.class)
                .properties("spring.messages.basename=pages/messages")
                .routes(router -> router.domain("{locale}.shop.test", RouteLocaleTests::pages)
                        .withLocale("locale")
                        .domain("{locale}.blog.test", RouteLocaleTests::pages)
                        .withLocale("locale"))
                .start()) {
            for (String host : List.of("de.shop.test", "de.blog.test")) {
                Response response =
                        domains.get("/nothing", "Host: " + host, "Accept-Language: fr", "Accept: text/html");

                assertThat(response.body().strip()).as(host).isEqualTo("<p>Hallo 1,5</p>");
            }
        }
    }

    @Test
    void theRestOfSpringSeesNoChange() throws Exception {
        assertThat(app.get("/site/de/leave").header("Location")).endsWith("/plain");
        assertThat(app.context().getBean(LocaleResolver.class)).isExactlyInstanceOf(AcceptHeaderLocaleResolver.class);
        MockMvcBuilders.webAppContextSetup((WebApplicationContext) app.context())
                .build()
                .perform(MockMvcRequestBuilders.get("/site/de/page"))
                .andExpect(MockMvcResultMatchers.view().name("pages/greeting"))
                .andExpect(MockMvcResultMatchers.content().string("<p>Hallo 1,5</p>\n"));
    }
}
