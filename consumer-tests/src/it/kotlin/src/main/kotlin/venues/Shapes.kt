package venues

import dev.beacon.AuthCheck
import dev.beacon.Handler
import dev.beacon.Middleware
import dev.beacon.Routes
import dev.beacon.Throttle
import jakarta.servlet.http.HttpServletResponse
import java.util.Locale
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flowOf
import org.springframework.context.annotation.Bean
import org.springframework.context.annotation.Configuration
import org.springframework.security.access.prepost.PreAuthorize
import org.springframework.stereotype.Component
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController

/** A route for each way to write a function, and to name it. */
@Configuration
class ShapeRoutes {

    @Bean
    fun shapesByReference(shapes: Shapes, vault: Vault) = Routes { router ->
        router.get("/bound/:id", Handler.to(shapes::plain))
        router.get("/top-level/:id", Handler.to(::topLevel))
        router.get("/inherited/:id", Handler.to(Shapes::inherited))
        router.get("/of-interface/:id", Handler.to(Shapes::ofInterface))
        router.get("/unit", Handler.to(Shapes::unit))
        router.get("/internal/:id", Handler.to(Shapes::hidden))
        router.get("/object/:id", Handler.to(Single::member))
        router.get("/object-static/:id", Handler.to(Single::static))
        router.get("/companion/:id", Handler.to(Shapes::ofCompanion))
        router.get("/companion-static/:id", Handler.to(Shapes.Companion::static))
        router.get("/vault/unbound", Handler.to(Vault::open))
        router.get("/vault/bound", Handler.to(vault::open))
        router.get("/vault/later", Handler.to(Vault::openLater))
    }

    @Bean
    fun shapesByText() = Routes { router ->
        router.group("/text") { text ->
            text.get("/plain/:id", "Shapes::plain")
            text.get("/top-level/:id", "venues.ShapesKt::topLevel")
            text.get("/internal/:id", "Shapes::hidden")
            text.get("/value/:id", "Shapes::value").withName("value")
            text.get("/overloads(/:id)", "Shapes::overloads")
            text.get("/object/:id", "Single::member")
            text.get("/object-static/:id", "Single::static")
            text.get("/companion-static/:id", "Shapes::static")
            text.get("/alone", "Alone")
        }
    }

    @Bean
    fun arguments() = Routes { router ->
        router.get("/nullable(/:id)", Handler.to(Shapes::nullable))
        router.get("/nullable-value(/:id)", Handler.to(Shapes::nullableValue))
        router.get("/default-value(/:id)", Handler.to(Shapes::defaultValue))
        router.get("/supplied(/:flag(/:locale))", Handler.to(Shapes::supplied))
        router.get("/form/:name", Handler.to(Shapes::form))
        router.post("/json", Handler.to(Shapes::json))
        router.get("/below(/:id)") { "Let in" }.withAuth(AuthCheck.by(Shapes::isBelowTen))
        router.get("/checked-by-object/:id") { "Let in" }.withAuth("Single::isEven")
        router.get("/limited/:name") { "Counted" }
            .withMiddleware(Throttle.of("1/1h").by { request -> Venue(request.param("name")!!, "ada") })
    }

    @Bean
    fun coroutines() = Routes { router ->
        router.get("/flow", Handler.to(Shapes::flow)).withProduces("application/json")
        router.get("/later(/:id)", Handler.to(Shapes::later))
        router.get("/later-data/:venue", "Shapes::laterData")
            .withBinding("venue", "Venues::find")
            .withAuth("hasRole('ADMIN')")
            .withMiddleware(Middleware.before { request ->
                request.servletResponse().addHeader("X-Before", "ran")
                null
            })
    }

    @Bean
    fun classes() = Routes { router ->
        router.controller("/counter", Counter::class.java)
        router.mount(Annotated::class.java).action("show") { it.withAuth("hasRole('ADMIN')") }
            .action("page") { it.withoutAuth() }
    }
}

fun topLevel(id: Long) = "topLevel $id"

abstract class Base {
    open fun inherited(id: Long) = "inherited $id"
}

interface WithDefault {
    fun ofInterface(id: Long) = "ofInterface $id"
}

@Component
class Shapes : Base(), WithDefault {

    fun plain(id: Long) = "plain $id"

    fun unit(response: HttpServletResponse) {
        response.status = 204
    }

    internal fun hidden(id: Long) = "hidden $id"

    fun value(id: VenueId) = "value ${id.value}"

    @JvmOverloads
    final fun overloads(id: Long = 3) = "overloads $id"

    fun nullable(id: Long?) = "nullable $id"

    fun nullableValue(id: VenueId?) = "nullableValue ${id?.value}"

    fun defaultValue(id: VenueId = VenueId(4)) = "defaultValue ${id.value}"

    fun supplied(flag: Boolean, locale: Locale) = "$flag ${locale.language}"

    fun form(form: Booking) = form

    fun json(@RequestBody venue: Venue) = venue.copy(owner = "bob")

    fun isBelowTen(id: VenueId = VenueId(0)) = id.value < 10

    fun flow() = flowOf(Venue("Apollo", "ada"), Venue("Globe", "bob"))

    suspend fun later(id: Long = 5): String {
        delay(10)
        return "later $id"
    }

    suspend fun laterData(venue: Venue): Venue {
        delay(10)
        return venue
    }

    companion object {
        fun ofCompanion(id: Long) = "ofCompanion $id"

        @JvmStatic
        fun static(id: Long) = "static $id"
    }
}

data class Booking(val name: String, val owner: String, val seats: Int = 2)

object Single {
    fun member(id: Long) = "member $id"

    @JvmStatic
    fun static(id: Long) = "static $id"

    @JvmStatic
    fun isEven(id: Long) = id % 2 == 0L
}

class Alone(val venues: Venues) {
    fun handle() = venues.index()
}

@Component
@PreAuthorize("hasRole('ADMIN')")
class Vault {
    private val content = "gold"

    internal fun open(@RequestParam amount: Int = 1) = "$amount $content"

    suspend fun openLater(): String {
        delay(10)
        return content
    }
}

data class Counter(val venues: Venues) {
    val count get() = 3
    val isEmpty get() = false
    val heavy by lazy { 4 }

    fun getTotal() = "Total"

    fun show(@RequestParam id: VenueId) = "Show ${id.value}"

    @JvmOverloads
    fun list(@RequestParam page: Int = 1) = "List $page"

    internal fun helper() = "Helper"
}

@RestController
class Annotated {

    @GetMapping("/annotated/{id}")
    suspend fun show(@PathVariable id: VenueId): String {
        delay(10)
        return "Annotated ${id.value}"
    }

    @GetMapping("/annotated-page")
    fun page(@RequestParam page: Int = 1) = "Page $page"
}
