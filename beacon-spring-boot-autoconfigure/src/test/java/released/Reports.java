package released;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Reports {

    @GetMapping("/reports/{id}")
    public String show(@PathVariable long id) {
        return "report " + id;
    }
}
