<?xml version="1.0" encoding="UTF-8"?>
<schedule version="1" rules="ec+uk" uk-breaks="early" legal="true" title="By hand" date="2026-12-22" currency="GBP">
  <totals vehicles="2" distance="433.811" duration="564.079" cost="269.42" co2e="189.3" fuel="70.98" customers="3" driving="453.079" service="66.000" waiting="0.000" breaks="45.000" vehicle-cost="102.51" distance-cost="73.75" time-cost="93.17" cost-per-delivery="89.81" fuel-per-delivery="23.659" co2e-per-delivery="63.112"/>
  <load-unit>kg</load-unit>
  <load-unit>pallets</load-unit>
  <route vehicle="1" type="Van" number="2" depot="leeds" rules="gb-domestic" legal="true" locked="true" distance="32.758" duration="47.499" cost="25.92" co2e="6.3" fuel="2.36" customers="2" driving="31.499" service="16.000" waiting="0.000" breaks="0.000" vehicle-cost="12.51" distance-cost="5.57" time-cost="7.85" cost-per-delivery="12.96" fuel-per-delivery="1.178" co2e-per-delivery="3.144">
    <drive from="leeds" to="A" start="09:24:00.000" end="09:26:43.695" distance="3.358"/>
    <service at="A" start="09:26:43.695" end="09:32:43.695" name="Smith &amp; Sons &lt;b&gt;" lat="53.8" lon="-1.55" load="0 0" windows="08:00-10:00;14:00-16:00" delivery="40 2">
      <detail label="Notes">Ring twice</detail>
    </service>
    <drive from="A" to="leeds" start="09:32:43.695" end="09:35:27.391" distance="3.358"/>
    <service at="leeds" start="09:35:27.391" end="09:35:27.391" name="Leeds depot" lat="53.78" lon="-1.53" load="500 2"/>
    <drive from="leeds" to="B 2" start="09:35:27.391" end="09:48:28.659" distance="13.021"/>
    <service at="B 2" start="09:48:28.659" end="09:58:28.659" name="=1+1" lat="53.7" lon="-1.6" load="20 0" delivery="500 2" collection="20 0"/>
    <drive from="B 2" to="leeds" start="09:58:28.659" end="10:11:29.926" distance="13.021"/>
  </route>
  <route vehicle="2" type="Big lorry" number="1" depot="york" legal="true" distance="401.053" duration="516.580" cost="243.50" co2e="183.0" fuel="68.62" customers="1" driving="421.580" service="50.000" waiting="0.000" breaks="45.000" vehicle-cost="90.00" distance-cost="68.18" time-cost="85.32" cost-per-delivery="243.50" fuel-per-delivery="68.619" co2e-per-delivery="183.048">
    <service at="york" start="07:48:56.802" end="08:18:56.802" lat="53.96" lon="-1.08" load="3000 8"/>
    <drive from="york" to="C" start="08:18:56.802" end="12:00:00.000" distance="200.527"/>
    <service at="C" start="12:00:00.000" end="12:20:00.000" name="東京 &quot;x&quot;" lat="55.3" lon="-1.7" load="0 0" windows="11:30-12:00" delivery="3000 8"/>
    <break at="C" start="12:20:00.000" end="13:05:00.000" waiting="0.000" part="full" rule="RD1" figure="421.580" limit="270.000" reason="Full driving break. Without it, the drive to the depot would reach 7 h 2 min (limit 4 h 30 min)."/>
    <drive from="C" to="york" start="13:05:00.000" end="16:25:31.599" distance="200.527"/>
  </route>
  <unserved customer="D" reason="no-road" explanation="It has no position yet."/>
</schedule>
