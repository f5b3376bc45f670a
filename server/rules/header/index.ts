import type { Rule } from "../support/rule";
import { badMeterMode } from "./bad-meter-mode";
import { columnOutsideLayout } from "./column-outside-layout";
import { headerTooTall } from "./header-too-tall";
import { layoutAfterMeters } from "./layout-after-meters";
import { meterCount } from "./meter-count";
import { missingCpu } from "./missing-cpu";
import { missingFields } from "./missing-fields";
import { noMeters } from "./no-meters";
import { unknownLayout } from "./unknown-layout";
import { unknownMeter } from "./unknown-meter";

export const HEADER_RULES: Rule[] = [
  unknownLayout,
  layoutAfterMeters,
  noMeters,
  meterCount,
  unknownMeter,
  badMeterMode,
  columnOutsideLayout,
  missingFields,
  missingCpu,
  headerTooTall,
];
