package consumer.core;

import static consumer.Server.get;

import org.junit.jupiter.api.Test;

class BindingTests {

    @Test
    void aCheckAndItsHandlerGetTheSameValues() throws Exception {
        get("/folders/%20ada/a,private/c").is(200, "ada:a,private|c");
    }

    @Test
    void anExceptionHandlerGetsTheMatch() throws Exception {
        get("/folders/ada").is(200, "nothing at /folders/:owner/*path");
    }

    @Test
    void aHandlerThatIsSwitchedOffIsNotServed() throws Exception {
        get("/drafts").is(404);
    }
}
