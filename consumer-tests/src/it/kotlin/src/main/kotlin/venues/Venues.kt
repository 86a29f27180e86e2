package venues

import dev.beacon.RouteRequest
import dev.beacon.Router
import java.security.Principal
import kotlinx.coroutines.delay
import org.springframework.stereotype.Component

@JvmInline
value class VenueId(val value: Long)

data class Venue(val name: String, val owner: String)

@Component
class Venues {
    private val all = mapOf(VenueId(1) to Venue("Apollo", "ada"))

    fun index(page: Int = 1) = "Page $page"

    fun show(venue: Venue, tab: String?) = "${venue.name}: ${tab ?: "overview"}"

    fun find(id: VenueId): Venue? = all[id]
}

fun owns(venue: Venue, caller: Principal) = venue.owner == caller.name

@Component
class Tickets(private val router: Router) {

    fun show(id: Long) = "Ticket $id"

    suspend fun buy(request: RouteRequest): String {
        delay(10)
        return request.url("ticket", mapOf("id" to 7))
    }

    suspend fun buyWithRouter(given: String?): String {
        delay(10)
        val values = if (given == null) mapOf("id" to 7) else mapOf("id" to 7, "locale" to given)
        return runCatching { router.url("ticket", values) }.getOrElse { "Refused: ${it.message}" }
    }
}
