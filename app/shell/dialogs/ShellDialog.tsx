import { Dialog } from '../../controls/Dialog.tsx';
import { ExportOptions } from '../../export/ExportOptions.tsx';
import { PictureOptions } from '../../screenshot/PictureOptions.tsx';
import { showDialog, type DialogName } from '../../state/dialogs.ts';
import { HelpSheet } from './HelpSheet.tsx';
import { RecentList } from './RecentList.tsx';
import { ShareLink } from './ShareLink.tsx';
import './dialogs.css';

const DIALOGS = {
  help: { title: 'Shortcuts', Body: HelpSheet, wide: true },
  recent: { title: 'Recent', Body: RecentList, wide: false },
  link: { title: 'Share a link', Body: ShareLink, wide: false },
  picture: { title: 'Picture options', Body: PictureOptions, wide: true },
  export: { title: 'Export', Body: ExportOptions, wide: false },
};

export default function ShellDialog({ name }: { name: DialogName }) {
  const { Body, ...props } = DIALOGS[name];
  return (
    <Dialog open onOpenChange={() => showDialog(undefined)} {...props}>
      <Body />
    </Dialog>
  );
}
