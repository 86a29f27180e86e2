package venues

import dev.beacon.Router
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatIllegalArgumentException
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource

private val server = Server(Application::class.java)
private val router = server.context.getBean(Router::class.java)

class ServingTests {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /hello/Ada                |     | Hello, Ada
        /users/7                  |     | User 7
        /admin/photos             |     | 401
        /admin/photos             | ada | Photos
        /admin/photos/7           | ada | Photo 7
        /venues                   |     | Page 1
        /venues?page=9            |     | Page 1
        /venues/page/2            |     | Page 2
        /venues/1                 | ada | Apollo: overview
        /venues/1/map             | ada | Apollo: map
        /venues/1                 | bob | 403
        /venues/1                 |     | 401
        /venues/2                 | ada | 404
        /venues/x                 | ada | 404
        /de/buy                   |     | /de/tickets/7
        /buy                      |     | /tickets/7""")
    fun theExamplesOfTheManual(path: String, user: String?, answer: String) {
        assertThat(server.answer(path, user)).isEqualTo(answer)
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /bound/1                 | Shapes::plain                 | plain 1
        /top-level/1             | ShapesKt::topLevel            | topLevel 1
        /inherited/1             | Shapes::inherited             | inherited 1
        /of-interface/1          | Shapes::ofInterface           | ofInterface 1
        /unit                    | Shapes::unit                  | 204
        /internal/1              | Shapes::hidden                | hidden 1
        /object/1                | Single::member                | member 1
        /object-static/1         | Single::static                | static 1
        /companion/1             | Shapes.Companion::ofCompanion | ofCompanion 1
        /companion-static/1      | Shapes.Companion::static      | static 1
        /text/plain/1            | Shapes::plain                 | plain 1
        /text/top-level/1        | ShapesKt::topLevel            | topLevel 1
        /text/internal/1         | Shapes::hidden                | hidden 1
        /text/value/1            | Shapes::value                 | value 1
        /text/overloads          | Shapes::overloads             | overloads 3
        /text/object/1           | Single::member                | member 1
        /text/object-static/1    | Single::static                | static 1
        /text/companion-static/1 | Shapes::static                | static 1
        /text/alone              | Alone::handle                 | Page 1
        /counter/show?id=1       | Counter::show                 | Show 1
        /counter/list            | Counter::list                 | List 1""")
    fun eachKindOfFunctionAnswersAndIsListedByItsName(path: String, handler: String, answer: String) {
        assertThat(server.answer(path)).isEqualTo(answer)
        assertThat(router.go(path).route?.handler).isEqualTo(handler)
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /nullable                    | nullable null
        /nullable/2                  | nullable 2
        /nullable-value              | nullableValue null
        /nullable-value/2            | nullableValue 2
        /nullable-value/x            | 400
        /default-value               | defaultValue 4
        /default-value/2             | defaultValue 2
        /text/value/x                | 400
        /supplied                    | false it
        /supplied/true/de            | true de
        /form/Globe?owner=bob&name=x | {"name":"Globe","owner":"bob","seats":2}
        /later                       | later 5
        /later/6                     | later 6
        /flow                        | [{"name":"Apollo","owner":"ada"},{"name":"Globe","owner":"bob"}]
        /annotated-page              | Page 1""")
    fun argumentsAndResults(path: String, answer: String) {
        assertThat(server.answer(path)).isEqualTo(answer)
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /vault/unbound       | bob | 403
        /vault/unbound       | ada | 1 gold
        /vault/bound         | bob | 403
        /vault/bound         | ada | 1 gold
        /vault/later         | bob | 403
        /vault/later         | ada | gold
        /below               | bob | Let in
        /below/9             | bob | Let in
        /below/10            | bob | 403
        /checked-by-object/2 | bob | Let in
        /checked-by-object/3 | bob | 403
        /later-data/1        | bob | 403
        /later-data/2        | ada | 404
        /annotated/1         | bob | 403
        /annotated/1         | ada | Annotated 1""")
    fun guardsHold(path: String, user: String, answer: String) {
        assertThat(server.answer(path, user)).isEqualTo(answer)
    }

    @Test
    fun middlewareRunsOnceAroundASuspendingHandler() {
        val response = server.send("/later-data/1", "ada")
        assertThat(response.body()).isEqualTo("""{"name":"Apollo","owner":"ada"}""")
        assertThat(response.headers().allValues("X-Before")).containsExactly("ran")
    }

    @Test
    fun aSuspendingHandlersTextIsPlain() {
        assertThat(server.send("/later").headers().firstValue("Content-Type").get()).startsWith("text/plain")
    }

    @Test
    fun aDataClassIsABody() {
        assertThat(server.send("/json", json = """{"name":"Globe","owner":"ada"}""").body())
            .isEqualTo("""{"name":"Globe","owner":"bob"}""")
    }

    @Test
    fun aDataClassIsAThrottlesKey() {
        assertThat(listOf("a", "b", "a").map { server.answer("/limited/$it") })
            .containsExactly("Counted", "Counted", "429")
    }

    @Test
    fun onlyPublicFunctionsOfAControllerAreRoutes() {
        assertThat(router.routes.map { it.path }.filter { it.startsWith("/counter") })
            .containsExactlyInAnyOrder("/counter/get-total", "/counter/list", "/counter/show")
    }

    @Test
    fun endpointsShowKotlinsNames() {
        assertThat(router.endpoints.map { it.handler }).contains("Annotated::show", "Vault::open")
    }

    @Test
    fun aLinkHoldsWhatAValueClassHolds() {
        assertThat(router.url("value", mapOf("id" to VenueId(7)))).isEqualTo("/text/value/7")
    }

    @Test
    fun aLinkDoesNotShowTheFieldsOfADataClass() {
        assertThatIllegalArgumentException()
            .isThrownBy { router.url("value", mapOf("id" to Venue("Apollo", "ada"))) }
            .withMessageContaining("A Venue has no text that could stand for it.")
    }

    @Test
    fun theRouterMakesNoLinkThatLostItsUrlDefaultsInACoroutine() {
        assertThat(server.answer("/de/buy-with-router")).startsWith("Refused").contains("'locale'", "RouteRequest")
        assertThat(server.answer("/de/buy-with-router/fr")).isEqualTo("/fr/tickets/7")
        assertThat(router.url("ticket", mapOf("id" to 7))).isEqualTo("/tickets/7")
    }
}
