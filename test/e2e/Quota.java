import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;

/** Gives a user a quota of bytes a second, which kafkajs cannot do. Arguments: the broker, the user and the rate. */
public class Quota {
  public static void main(String[] args) throws Exception {
    var user = new ClientQuotaEntity(Map.of(ClientQuotaEntity.USER, args[1]));
    var rates = List.of("producer_byte_rate", "consumer_byte_rate").stream()
        .map(name -> new ClientQuotaAlteration.Op(name, Double.valueOf(args[2]))).toList();
    try (var admin = Admin.create(Map.<String, Object>of("bootstrap.servers", args[0]))) {
      admin.alterClientQuotas(List.of(new ClientQuotaAlteration(user, rates))).all().get();
    }
  }
}
