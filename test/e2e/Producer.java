import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends responses with Kafka's own producer: in each codec, and in transactions that overlap on one partition. */
public class Producer {
  static String brokers;
  static String topic;

  static KafkaProducer<String, String> open(String setting, String value) {
    Map<String, Object> config = Map.of("bootstrap.servers", brokers, "linger.ms", 50, setting, value);
    return new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
  }

  static String response(String id) {
    return "{\"campaignId\":\"c\",\"responseId\":\"" + id + "\",\"patientId\":\"P1\",\"choices\":[]}";
  }

  static void sendNow(KafkaProducer<String, String> producer, String id) {
    producer.send(new ProducerRecord<>(topic, 0, null, response(id)));
    producer.flush();
  }

  public static void main(String[] args) {
    brokers = args[0];
    topic = args[1];
    for (String codec : new String[] {"none", "gzip", "snappy", "lz4", "zstd"}) {
      try (var producer = open("compression.type", codec)) {
        for (int n = 0; n < 300; n++) {
          producer.send(new ProducerRecord<>(topic, n % 2 == 0 ? null : "key" + n, response("java-" + codec + "-" + n)));
        }
      }
    }
    try (var a = open("transactional.id", topic + "a");
        var b = open("transactional.id", topic + "b");
        var c = open("transactional.id", topic + "c")) {
      var all = java.util.List.of(a, b, c);
      all.forEach(KafkaProducer::initTransactions);
      all.forEach(KafkaProducer::beginTransaction);
      sendNow(a, "aborted-1");
      sendNow(b, "aborted-2");
      sendNow(c, "committed-1");
      sendNow(a, "aborted-3");
      b.abortTransaction();
      b.beginTransaction();
      sendNow(b, "committed-2");
      sendNow(a, "aborted-4");
      c.commitTransaction();
      b.commitTransaction();
      a.abortTransaction();
    }
  }
}
