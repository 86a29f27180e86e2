package consumer.full;

import jakarta.validation.constraints.Min;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Component;

@Component
class Reports {

    @PreAuthorize("hasRole('ADMIN')")
    public String show(@Min(2000) int year) {
        return "report " + year;
    }
}
