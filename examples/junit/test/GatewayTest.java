import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GatewayTest {
    @RegisterExtension
    final Isosim iso = new Isosim("2025-07-15 10:45");

    Gateway gateway;

    @BeforeEach
    void logIn() throws Exception {
        gateway = new Gateway(iso.url() + "/access", iso.url() + "/marketsgateway/xml", "acme", "isosim");
    }

    String bid() throws Exception {
        return gateway.bidDemand(51291, LocalDate.of(2025, 7, 16), Collections.nCopies(24, 100.0));
    }

    @Test
    void aBidLeavesACleanJournal() throws Exception {
        bid();
        assertEquals(1, iso.stored("emkt.DemandBid").size());
        iso.assertClean();
    }

    @Test
    void biddingClosesAtEleven() throws Exception {
        iso.setClock("2025-07-15 10:59:59");
        bid();
        iso.setClock("2025-07-15 11:00:00");
        var refusal = assertThrows(Gateway.RefusedException.class, this::bid);
        assertTrue(refusal.getMessage().contains("Market is not open"));
        iso.assertClean("emkt.last-moment", "emkt.market-closed");
    }

    @Test
    void aBidIsSentAgainWhenItsReplyIsLost() throws Exception {
        iso.call("POST", "/faults", Map.of(
            "match", Map.of("operation", "DemandBid"), "effect", Map.of("type", "lost_reply"), "times", 1));
        bid();
        var fault = iso.call("GET", "/faults", null).getAsJsonArray("faults").get(0);
        assertEquals(1, fault.getAsJsonObject().get("fired").getAsInt());
        assertEquals(1, iso.stored("emkt.DemandBid").size());
        iso.assertClean();
    }
}
