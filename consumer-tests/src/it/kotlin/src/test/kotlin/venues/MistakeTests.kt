package venues

import dev.beacon.AuthCheck
import dev.beacon.Handler
import dev.beacon.InvalidRoutesException
import dev.beacon.Routes
import dev.beacon.test.TestRouter
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.springframework.security.access.prepost.PreAuthorize

class MistakeTests {

    class Wrong {
        val count get() = 3

        fun show(id: Long) = "Show $id"

        fun tab(tab: String) = tab

        fun venue(venue: Venue) = venue.name

        suspend fun find(id: Long) = Venue("$id", "ada")

        suspend fun allows() = true

        @PreAuthorize("denyAll")
        fun closed() = "Secret"
    }

    private fun mistake(routes: Routes) = assertThrows<InvalidRoutesException> { TestRouter.of(routes) }.message

    @Test
    fun aMistakeHasItsKotlinFileAndLine() {
        val line = Throwable().stackTrace[0].lineNumber + 1
        assertThat(mistake { it.get("/x(/:tab)", Handler.to(Wrong::tab)) }).contains("MistakeTests.kt:$line")
    }

    @Test
    fun anArgumentThatCannotBeNullNeedsItsParameter() {
        assertThat(mistake { it.get("/x(/:tab)", Handler.to(Wrong::tab)) }).contains(
            "The parameter 'tab' may be absent, but Wrong::tab cannot do without it.",
            "Make its type nullable, or give it a default value.",
        )
    }

    @Test
    fun aFinderOrCheckCannotSuspend() {
        assertThat(mistake { it.get("/:venue", Handler.to(Wrong::venue)).withBinding("venue", Handler.to(Wrong::find)) })
            .contains("The finder 'Wrong::find' cannot suspend", "Remove 'suspend'")
        assertThat(mistake { it.get("/") { "" }.withAuth(AuthCheck.by(Wrong::allows)) })
            .contains("The check 'Wrong::allows' cannot suspend")
    }

    @Test
    fun onlyAReferenceToAFunctionNamesAHandler() {
        fun show(id: Long) = Wrong().show(id + 1)
        val refused = listOf(
            { wrong: Wrong, id: Long -> wrong.show(id) },
            { wrong: Wrong, id: Long -> wrong.show(id + 1) },
            { wrong: Wrong, id: Long -> wrong.show(id).also(::println) },
            fun(wrong: Wrong, id: Long) = wrong.show(id),
            ::show,
            ::Wrong,
            Wrong::count,
            Wrong::extension,
        )
        for (given in refused) {
            assertThat(mistake { it.get("/:id", Handler.to(given)) }).contains("was given a lambda")
        }
        assertThat(mistake { it.get("/:id", Handler.to { wrong: Wrong, id: Long -> wrong.show(id) }) })
            .contains("was given a lambda")
        assertThat(mistake { it.get("/") { "" }.withAuth(AuthCheck.by { true }) }).contains("was given a lambda")
    }

    @Test
    fun methodSecurityNeedsAnOpenFunction() {
        assertThat(mistake { it.get("/", Handler.to(Wrong::closed)) })
            .contains("Wrong::closed is final, so @PreAuthorize would not guard it.", "make it open")
    }
}

fun MistakeTests.Wrong.extension(id: Long) = show(id)
