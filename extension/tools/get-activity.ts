import { environment } from "@raycast/api";
import { readReport, type Report } from "../activity/survey";
import { viewerFrom } from "../timer/jobs";

export default function getActivity(): Promise<Report> {
  return readReport(viewerFrom(environment.assetsPath));
}
